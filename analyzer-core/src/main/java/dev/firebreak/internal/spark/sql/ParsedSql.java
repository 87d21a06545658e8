package dev.firebreak.internal.spark.sql;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.PlacedText;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.query.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.jspecify.annotations.Nullable;

/**
 * A text as Spark's grammar reads it. An unknown part is tried as a name, then as a number, and then as nothing, which
 * leaves a gap. Each is one character, so every offset is that of the text itself.
 */
final class ParsedSql<T extends ParserRuleContext> {
    private static final char HOLE = Constants.HOLE.charAt(0);
    private static final String STAND_INS = "_0 ";
    private static final int MAX_ATTEMPTS = 9;
    private static final Set<Integer> CLAUSE_WORDS =
            Set.of(SqlBaseLexer.FROM, SqlBaseLexer.WHERE, SqlBaseLexer.SELECT, SqlBaseLexer.AND, SqlBaseLexer.OR);

    /** The parser recurses, and looks ahead through brackets again at each level. */
    private static final int MAX_NESTING = 40;

    private static final int MAX_TOKENS = 8000;

    private final PlacedText text;
    private final Site taker;
    private final char[] read;
    private final List<Token> tokens;
    private final T root;

    private ParsedSql(PlacedText text, Site taker, char[] read, List<Token> tokens, T root) {
        this.text = text;
        this.taker = taker;
        this.read = read;
        this.tokens = tokens;
        this.root = root;
    }

    static <T extends ParserRuleContext> Optional<ParsedSql<T>> of(
            PlacedText text, Site taker, Function<SqlBaseParser, T> rule) {
        char[] read = forLexer(text.toString());
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            SqlBaseLexer lexer = new SqlBaseLexer(CharStreams.fromString(new String(read)));
            lexer.removeErrorListeners();
            CommonTokenStream tokens = new CommonTokenStream(lexer);
            tokens.fill();
            if (lexer.has_unclosed_bracketed_comment || isTooLarge(tokens.getTokens())) {
                break;
            }
            try {
                T root = parse(tokens, rule);
                return takesKeywordForAlias(root)
                        ? Optional.empty()
                        : Optional.of(new ParsedSql<>(text, taker, read, tokens.getTokens(), root));
            } catch (ParseCancellationException refusal) {
                if (!tryOtherStandIn(text.toString(), read, tokens, refusal)) {
                    break;
                }
            }
        }
        return Optional.empty();
    }

    /** The grammar reads {@code SELECT a FROM WHERE b} as naming a column {@code FROM}. A part is missing there. */
    private static boolean takesKeywordForAlias(ParserRuleContext root) {
        Deque<ParserRuleContext> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            ParserRuleContext rule = pending.pop();
            ParserRuleContext alias = bareAliasIn(rule);
            if (alias != null && CLAUSE_WORDS.contains(alias.getStart().getType())) {
                return true;
            }
            pending.addAll(rule.getRuleContexts(ParserRuleContext.class));
        }
        return false;
    }

    private static @Nullable ParserRuleContext bareAliasIn(ParserRuleContext rule) {
        if (rule instanceof SqlBaseParser.NamedExpressionContext column && column.AS() == null) {
            return column.name;
        }
        return rule instanceof SqlBaseParser.TableAliasContext table && table.AS() == null
                ? table.strictIdentifier()
                : null;
    }

    /** The lexer wants upper case, and counts a pair of surrogates as one. */
    private static char[] forLexer(String text) {
        char[] read = text.toCharArray();
        for (int i = 0; i < read.length; i++) {
            read[i] = read[i] == HOLE || Character.isSurrogate(read[i]) ? '_' : Character.toUpperCase(read[i]);
        }
        return read;
    }

    private static boolean isTooLarge(List<Token> tokens) {
        int depth = 0;
        int signs = 0;
        int count = 0;
        for (Token token : tokens) {
            int type = token.getType();
            if (token.getChannel() != Token.DEFAULT_CHANNEL) {
                continue;
            }
            depth += type == SqlBaseLexer.LEFT_PAREN || type == SqlBaseLexer.LEFT_BRACKET || type == SqlBaseLexer.CASE
                    ? 1
                    : 0;
            depth -= type == SqlBaseLexer.RIGHT_PAREN || type == SqlBaseLexer.RIGHT_BRACKET || type == SqlBaseLexer.END
                    ? 1
                    : 0;
            signs = isPrefix(type) ? signs + 1 : 0;
            if (depth + signs > MAX_NESTING || ++count > MAX_TOKENS) {
                return true;
            }
        }
        return false;
    }

    private static boolean isPrefix(int type) {
        return Set.of(SqlBaseLexer.NOT, SqlBaseLexer.BANG, SqlBaseLexer.MINUS, SqlBaseLexer.PLUS, SqlBaseLexer.TILDE)
                .contains(type);
    }

    /** The quick mode refuses a few texts that the full one accepts. */
    private static <T> T parse(CommonTokenStream tokens, Function<SqlBaseParser, T> rule) {
        try {
            return rule.apply(parser(tokens, PredictionMode.SLL));
        } catch (ParseCancellationException refusal) {
            return rule.apply(parser(tokens, PredictionMode.LL));
        }
    }

    private static SqlBaseParser parser(CommonTokenStream tokens, PredictionMode mode) {
        tokens.seek(0);
        SqlBaseParser parser = new SqlBaseParser(tokens);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(mode);
        return parser;
    }

    /** Changes the last unknown part before the place where the parser gave up, if that stands alone. */
    private static boolean tryOtherStandIn(
            String text, char[] read, CommonTokenStream tokens, ParseCancellationException refusal) {
        if (!(refusal.getCause() instanceof RecognitionException cause) || cause.getOffendingToken() == null) {
            return false;
        }
        for (int i = cause.getOffendingToken().getTokenIndex(); i >= 0; i--) {
            Token token = tokens.get(i);
            int at = token.getStartIndex();
            if (at == token.getStopIndex() && text.charAt(at) == HOLE && read[at] != ' ') {
                read[at] = STAND_INS.charAt(STAND_INS.indexOf(read[at]) + 1);
                return true;
            }
        }
        return false;
    }

    T root() {
        return root;
    }

    boolean hasGaps() {
        return hasGapIn(0, read.length);
    }

    boolean startsWithGap() {
        return hasGapIn(0, root.getStart().getStartIndex());
    }

    /** Whether an unknown part was left out within a rule, or just after it. */
    boolean hasGap(ParserRuleContext rule) {
        return hasGapIn(rule.getStart().getStartIndex(), tokenAfter(rule).getStartIndex());
    }

    private boolean hasGapIn(int start, int end) {
        String written = text.toString();
        for (int at = written.indexOf(HOLE, start); at >= 0 && at < end; at = written.indexOf(HOLE, at + 1)) {
            if (read[at] == ' ') {
                return true;
            }
        }
        return false;
    }

    boolean endsAt(ParserRuleContext rule) {
        return tokenAfter(rule).getType() == Token.EOF;
    }

    private Token tokenAfter(ParserRuleContext rule) {
        int at = Math.min(rule.getStop().getTokenIndex() + 1, tokens.size() - 1);
        while (tokens.get(at).getChannel() != Token.DEFAULT_CHANNEL) {
            at++;
        }
        return tokens.get(at);
    }

    /** A new one each time. */
    Position position(ParseTree part) {
        if (part instanceof TerminalNode word) {
            return position(word.getSymbol());
        }
        ParserRuleContext rule = (ParserRuleContext) part;
        return between(rule.getStart(), rule.getStop());
    }

    Position position(Token word) {
        return between(word, word);
    }

    Position between(Token first, Token last) {
        int start = first.getStartIndex();
        return Position.inText(taker, text, start, Math.max(start, last.getStopIndex() + 1));
    }

    /** As it is written, where the grammar's own text is in upper case. */
    String written(ParseTree part) {
        return position(part).written();
    }

    /** An identifier or a dotted name, without its quotes. */
    String name(ParseTree identifier) {
        return written(identifier).replace("`", "");
    }

    /** The expression that gives the first unknown part in a rule; else null. */
    @Nullable
    Site holeIn(ParserRuleContext rule) {
        int at = text.toString().indexOf(HOLE, rule.getStart().getStartIndex());
        return at >= 0 && at <= rule.getStop().getStopIndex() ? text.siteAt(at) : null;
    }

    /** The outermost rules of some kinds below a rule. */
    static List<ParserRuleContext> below(ParserRuleContext rule, Predicate<ParserRuleContext> isWanted) {
        List<ParserRuleContext> found = new ArrayList<>();
        for (ParserRuleContext child : rule.getRuleContexts(ParserRuleContext.class)) {
            found.addAll(isWanted.test(child) ? List.of(child) : below(child, isWanted));
        }
        return found;
    }
}
