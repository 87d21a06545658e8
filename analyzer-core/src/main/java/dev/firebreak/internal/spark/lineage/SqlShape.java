package dev.firebreak.internal.spark.lineage;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads just enough of a SQL query to tell how many rows it gives. A full parser would refuse the texts that matter
 * here: those with parts that are known only at run time.
 */
final class SqlShape {
    private static final Pattern TOKEN = Pattern.compile(
            "--[^\\n]*+|/\\*.*?\\*/|'[^']*+'|\"[^\"]*+\"|[\\w.`" + Constants.HOLE + "]++|[<>!]=|\\S", Pattern.DOTALL);
    private static final Set<String> AGGREGATES = Texts.wordSet(
            "count sum avg mean min max min_by max_by first last stddev stddev_pop stddev_samp variance var_pop var_samp corr approx_count_distinct percentile percentile_approx approx_percentile median count_if bool_and bool_or any_value");
    private static final Set<String> CLAUSES =
            Texts.wordSet("from where group having order sort cluster distribute window limit");
    private static final Set<String> RESHAPING =
            Texts.wordSet("join group distinct order over explode except intersect");
    private static final Set<String> SET_OPERATORS = Texts.wordSet("union intersect except minus");

    /** A word or sign, or what a pair of brackets holds. */
    private record Token(String text, List<Token> inside) {
        boolean is(String wanted) {
            return text.equals(wanted);
        }

        boolean isSubquery() {
            return is("(")
                    && !inside.isEmpty()
                    && (inside.get(0).is("select")
                            || inside.get(0).is("with")
                            || inside.get(0).isSubquery());
        }
    }

    private final Site site;
    private final Function<String, Rows> tables;
    private final Map<String, Rows> named = new HashMap<>();

    private SqlShape(Site site, Function<String, Rows> tables) {
        this.site = site;
        this.tables = tables;
    }

    static Rows rows(String sql, Site site, Function<String, Rows> tables) {
        return new SqlShape(site, tables).query(tokens(sql));
    }

    static boolean isQuery(String text) {
        return new Token("(", tokens(text)).isSubquery();
    }

    /** Whether an expression, as {@code selectExpr} takes it, gives one row for all. */
    static boolean aggregates(String expression) {
        return aggregates(tokens(expression));
    }

    static boolean selectsOneValue(String condition) {
        return selectsOneValue(tokens(condition));
    }

    /** The names in a condition, without its values, and with {@code IS NULL} as the Column API spells it. */
    static List<String> testedNames(String condition) {
        List<String> words = tokens(condition).stream().map(Token::text).toList();
        return Collections.indexOfSubList(words, List.of("is", "null")) >= 0
                ? List.of("isNull")
                : words.stream()
                        .filter(word -> Character.isLetter(word.charAt(0)) && !word.equals("not"))
                        .toList();
    }

    /** Whether a query joins, groups, sorts, explodes or has a window. */
    static boolean reshapes(String query) {
        return reshapes(tokens(query));
    }

    private static boolean reshapes(List<Token> tokens) {
        return tokens.stream().anyMatch(token -> RESHAPING.contains(token.text()) || reshapes(token.inside()));
    }

    private static List<Token> tokens(String sql) {
        Deque<List<Token>> open = new ArrayDeque<>();
        List<Token> top = new ArrayList<>();
        open.push(top);
        for (Matcher match = TOKEN.matcher(sql); match.find(); ) {
            String text = match.group().toLowerCase(Locale.ROOT).replace("`", "");
            if (text.equals(")") && open.size() > 1) {
                open.pop();
            } else if (!text.isEmpty() && !text.startsWith("--") && !text.startsWith("/*")) {
                Token token = new Token(text, new ArrayList<>());
                open.element().add(token);
                if (token.is("(")) {
                    open.push(token.inside());
                }
            }
        }
        return top;
    }

    private Rows query(List<Token> tokens) {
        if (tokens.isEmpty() || tokens.get(0).text().contains(Constants.HOLE)) {
            return Rows.of(Size.UNKNOWN, site);
        }
        if (tokens.stream().anyMatch(token -> token.is("limit"))) {
            return Rows.of(Size.BOUNDED, site);
        }
        int start = 0;
        while (tokens.get(0).is("with")
                && start < tokens.size()
                && !tokens.get(start).is("select")) {
            if (start >= 2 && tokens.get(start).isSubquery()) {
                named.put(tokens.get(start - 2).text(), query(tokens.get(start).inside()));
            }
            start++;
        }
        Rows rows = Rows.FEW;
        for (int end = start; end <= tokens.size(); end++) {
            if (end == tokens.size() || SET_OPERATORS.contains(tokens.get(end).text())) {
                rows = rows.max(select(tokens.subList(start, end)));
                start = Math.min(
                        tokens.size(),
                        end + (end + 1 < tokens.size() && tokens.get(end + 1).is("all") ? 2 : 1));
            }
        }
        return rows;
    }

    private Rows select(List<Token> tokens) {
        if (!tokens.isEmpty() && tokens.get(0).isSubquery()) {
            return query(tokens.get(0).inside());
        }
        int select = tokens.stream().map(Token::text).toList().indexOf("select");
        if (select > 0 && tokens.get(0).is("from")) {
            // Hive lets the table come first.
            return select(
                    Stream.concat(tokens.subList(select, tokens.size()).stream(), tokens.subList(0, select).stream())
                            .toList());
        }
        // SHOW, DESCRIBE and commands answer from the catalogue.
        if (tokens.isEmpty() || !tokens.get(0).is("select")) {
            return Rows.of(Size.BOUNDED, site);
        }
        Map<String, List<Token>> clauses = new HashMap<>();
        List<Token> selected = new ArrayList<>();
        List<Token> clause = selected;
        for (Token token : tokens.subList(1, tokens.size())) {
            if (CLAUSES.contains(token.text())) {
                clause = clauses.computeIfAbsent(token.text(), key -> new ArrayList<>());
            } else {
                clause.add(token);
            }
        }
        if (!clauses.containsKey("group") && aggregates(selected)) {
            return Rows.of(Size.BOUNDED, site);
        }
        Rows rows = from(clauses.getOrDefault("from", List.of()));
        boolean isReduced = clauses.containsKey("group")
                || (!selected.isEmpty() && selected.get(0).is("distinct"))
                || selectsOneValue(clauses.getOrDefault("where", List.of()));
        // An unknown part at the end or among the columns may be a limit or an aggregate.
        boolean isOpen = selected.stream().anyMatch(token -> token.is(Constants.HOLE))
                || (tokens.get(tokens.size() - 1).is(Constants.HOLE)
                        && !List.of("from", "join", "=", "<", ">", "<=", ">=")
                                .contains(tokens.get(tokens.size() - 2).text()));
        return rows.atMost(isReduced ? Size.AGGREGATED : isOpen ? Size.UNKNOWN : Size.UNBOUNDED, site);
    }

    private Rows from(List<Token> tokens) {
        Rows rows = Rows.of(Size.BOUNDED, site);
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean isFunction = i + 1 < tokens.size() && tokens.get(i + 1).is("(") && !token.is("(");
            if ((i == 0 || tokens.get(i - 1).is("join") || tokens.get(i - 1).is(","))
                    && !isFunction
                    && !token.is("values")) {
                Rows own = named.get(token.text());
                rows = rows.max(token.is("(") ? query(token.inside()) : own != null ? own : tables.apply(token.text()));
            }
        }
        return rows;
    }

    private static boolean aggregates(List<Token> tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            boolean isCall = AGGREGATES.contains(tokens.get(i).text())
                    && i + 1 < tokens.size()
                    && tokens.get(i + 1).is("(");
            if (isCall
                    ? i + 2 == tokens.size() || !tokens.get(i + 2).is("over")
                    : !tokens.get(i).isSubquery() && aggregates(tokens.get(i).inside())) {
                return true;
            }
        }
        return false;
    }

    private static boolean selectsOneValue(List<Token> tokens) {
        if (tokens.stream().anyMatch(token -> token.is("or") || token.is("%"))) {
            return false;
        }
        for (int i = 1; i + 1 < tokens.size(); i++) {
            Token next = tokens.get(i + 1);
            char first = next.text().charAt(0);
            boolean isValue = first == '\''
                    || first == '"'
                    || first == ':'
                    || first == '?'
                    || Character.isDigit(first)
                    || next.is(Constants.HOLE);
            if (tokens.get(i).is("=")
                    ? isValue
                    : tokens.get(i).is("in") && !tokens.get(i - 1).is("not") && !next.isSubquery()) {
                return true;
            }
        }
        return false;
    }
}
