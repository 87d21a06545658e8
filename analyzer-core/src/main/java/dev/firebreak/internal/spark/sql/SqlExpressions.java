package dev.firebreak.internal.spark.sql;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.jspecify.annotations.Nullable;

/** Lowers SQL's expressions. */
final class SqlExpressions {
    private static final Map<String, String> SYNONYMS =
            Map.of("==", "=", "!=", "<>", "try_cast", "cast", "case", "when", "div", "/", "!", "not");

    private final ParsedSql<?> sql;
    private final SqlQueries queries;
    private final Map<String, SqlBaseParser.WindowSpecContext> windows = new HashMap<>();

    SqlExpressions(ParsedSql<?> sql, SqlQueries queries) {
        this.sql = sql;
        this.queries = queries;
    }

    static boolean isExpression(ParserRuleContext rule) {
        return rule instanceof SqlBaseParser.NamedExpressionContext
                || rule instanceof SqlBaseParser.ExpressionContext
                || rule instanceof SqlBaseParser.BooleanExpressionContext
                || rule instanceof SqlBaseParser.ValueExpressionContext
                || rule instanceof SqlBaseParser.PrimaryExpressionContext
                || rule instanceof SqlBaseParser.SortItemContext
                || rule instanceof SqlBaseParser.QueryContext;
    }

    void declare(SqlBaseParser.@Nullable WindowClauseContext clause) {
        if (clause != null) {
            clause.namedWindow().forEach(window -> windows.put(window.name.getText(), window.windowSpec()));
        }
    }

    List<Expr> lowerAll(List<? extends ParserRuleContext> rules) {
        List<Expr> lowered = new ArrayList<>();
        for (ParserRuleContext rule : rules) {
            lowered.add(lower(rule));
        }
        return lowered;
    }

    /** The outermost expressions in any rule. */
    List<Expr> within(ParserRuleContext rule) {
        return lowerAll(ParsedSql.below(rule, SqlExpressions::isExpression));
    }

    Expr lower(ParserRuleContext rule) {
        if (rule instanceof SqlBaseParser.NamedExpressionContext named) {
            return named(named);
        } else if (rule instanceof SqlBaseParser.QueryContext query) {
            return new Expr.Subquery(sql.position(query), queries.query(query));
        } else if (rule instanceof SqlBaseParser.SortItemContext item) {
            return new Expr.Apply(sql.position(item), item.DESC() != null ? "desc" : "asc", within(item));
        } else if (rule instanceof SqlBaseParser.PredicatedContext test && test.predicate() != null) {
            return predicate(lower(test.valueExpression()), test.predicate());
        } else if (rule instanceof SqlBaseParser.LogicalBinaryContext both) {
            return connective(both);
        } else if (rule instanceof SqlBaseParser.ComparisonContext comparison) {
            return apply(comparison.comparisonOperator().getStart(), comparison);
        } else if (rule instanceof SqlBaseParser.ArithmeticBinaryContext arithmetic) {
            return apply(arithmetic.operator, arithmetic);
        } else if (rule instanceof SqlBaseParser.PrimaryExpressionContext primary) {
            return primary(primary);
        }
        return rule.getChildCount() == 1 && rule.getChild(0) instanceof ParserRuleContext only
                ? lower(only)
                : apply(rule.getStart(), rule);
    }

    private Expr apply(Token operator, ParserRuleContext rule) {
        return new Expr.Apply(sql.position(operator), function(operator.getText()), within(rule));
    }

    private static String function(String written) {
        String name = written.toLowerCase(Locale.ROOT);
        return SYNONYMS.getOrDefault(name, name);
    }

    /** A generated chain can have a thousand links, so it is not lowered by recursion. */
    private Expr connective(SqlBaseParser.LogicalBinaryContext chain) {
        Deque<ParserRuleContext> operands = new ArrayDeque<>();
        ParserRuleContext rest = chain;
        while (rest instanceof SqlBaseParser.LogicalBinaryContext link
                && link.operator.getType() == chain.operator.getType()) {
            operands.push(link.right);
            rest = link.left;
        }
        operands.push(rest);
        return new Expr.Apply(
                sql.position(chain.operator), function(chain.operator.getText()), lowerAll(List.copyOf(operands)));
    }

    private Expr named(SqlBaseParser.NamedExpressionContext named) {
        Expr value = lower(named.expression());
        if (named.identifierList() != null
                || (named.name != null && sql.name(named.name).equals(Constants.HOLE))) {
            return new Expr.Unknown(sql.position(named), List.of(value));
        }
        return named.name == null ? value : new Expr.Alias(sql.position(named.name), value, sql.name(named.name));
    }

    private Expr predicate(Expr subject, SqlBaseParser.PredicateContext predicate) {
        boolean isNegated = predicate.errorCapturingNot() != null;
        Position position = sql.between(predicate.getStart(), predicate.kind);
        List<Expr> args = new ArrayList<>(List.of(subject));
        args.addAll(within(predicate));
        String function = function(predicate.kind.getText());
        if (function.equals("null")) {
            return new Expr.Apply(position, isNegated ? "isnotnull" : "isnull", args);
        }
        if (function.equals("distinct")) {
            function = "<=>";
            isNegated = !isNegated;
        }
        Expr test = new Expr.Apply(position, function, args);
        return isNegated
                ? new Expr.Apply(sql.between(predicate.getStart(), predicate.kind), "not", List.of(test))
                : test;
    }

    private Expr primary(SqlBaseParser.PrimaryExpressionContext rule) {
        if (rule instanceof SqlBaseParser.ConstantDefaultContext constant) {
            return constant(constant.constant());
        } else if (rule instanceof SqlBaseParser.ColumnReferenceContext) {
            return sql.name(rule).equals(Constants.HOLE)
                    ? new Expr.Unknown(sql.position(rule), List.of())
                    : new Expr.Column(sql.position(rule), List.of(sql.name(rule)), List.of());
        } else if (rule instanceof SqlBaseParser.DereferenceContext field) {
            return field(field);
        } else if (rule instanceof SqlBaseParser.StarContext star) {
            return star(star);
        } else if (rule instanceof SqlBaseParser.FunctionCallContext call) {
            return call(call);
        } else if (rule instanceof SqlBaseParser.ParenthesizedExpressionContext
                || rule instanceof SqlBaseParser.SubqueryExpressionContext) {
            return within(rule).get(0);
        } else if (rule instanceof SqlBaseParser.LambdaContext) {
            return new Expr.Unknown(sql.position(rule), within(rule));
        } else if (rule instanceof SqlBaseParser.SimpleCaseContext choice) {
            return simpleCase(choice);
        }
        return new Expr.Apply(sql.position(rule.getStart()), specialForm(rule), within(rule));
    }

    private static String specialForm(SqlBaseParser.PrimaryExpressionContext rule) {
        if (rule instanceof SqlBaseParser.RowConstructorContext) {
            return "struct";
        }
        if (rule instanceof SqlBaseParser.CastByColonContext) {
            return "cast";
        }
        // What starts with an operand takes a part of it, or sets its collation.
        return rule.getChild(0) instanceof ParserRuleContext
                ? "getitem"
                : function(rule.getStart().getText());
    }

    /** {@code CASE a WHEN b} compares with {@code =}. */
    private Expr simpleCase(SqlBaseParser.SimpleCaseContext choice) {
        Expr subject = lower(choice.value);
        List<Expr> args = new ArrayList<>();
        for (SqlBaseParser.WhenClauseContext arm : choice.whenClause()) {
            args.add(new Expr.Apply(sql.position(arm.WHEN()), "=", List.of(subject, lower(arm.condition))));
            args.add(lower(arm.result));
        }
        if (choice.elseExpression != null) {
            args.add(lower(choice.elseExpression));
        }
        return new Expr.Apply(sql.position(choice.CASE()), "when", args);
    }

    private Expr field(SqlBaseParser.DereferenceContext field) {
        Expr base = lower(field.base);
        if (base instanceof Expr.Column column) {
            List<String> path = new ArrayList<>(column.path());
            path.add(sql.name(field.fieldName));
            return new Expr.Column(sql.position(field), path, List.of());
        }
        return new Expr.Alias(
                sql.position(field.fieldName),
                new Expr.Apply(sql.position(field), "getitem", List.of(base)),
                sql.name(field.fieldName));
    }

    private Expr star(SqlBaseParser.StarContext star) {
        if (star.exceptClause() != null) {
            return new Expr.Unknown(sql.position(star), List.of());
        }
        List<String> qualifier = star.qualifiedName() == null
                ? List.of()
                : star.qualifiedName().identifier().stream().map(sql::name).toList();
        return new Expr.Star(sql.position(star), qualifier, List.of());
    }

    Expr constant(SqlBaseParser.ConstantContext rule) {
        Position position = sql.position(rule);
        Site hole = sql.holeIn(rule);
        String written = position.written();
        if (hole != null || written.startsWith(":") || written.equals("?")) {
            return new Expr.Parameter(position, hole);
        } else if (rule instanceof SqlBaseParser.NullLiteralContext) {
            return new Expr.Constant(position, null);
        } else if (rule instanceof SqlBaseParser.BooleanLiteralContext) {
            return new Expr.Constant(position, Boolean.parseBoolean(written));
        } else if (rule instanceof SqlBaseParser.StringLiteralContext) {
            return text(position, rule.getStart() == rule.getStop());
        }
        try {
            return new Expr.Constant(position, Double.valueOf(written));
        } catch (NumberFormatException dateOrTheLike) {
            return new Expr.Parameter(position, null);
        }
    }

    /** A text's position leaves out its quotes, so that an offset in its value is one in the source. */
    private static Expr text(Position quoted, boolean isOnePiece) {
        String written = quoted.written();
        if (!isOnePiece || written.contains("\\") || Character.isLetter(written.charAt(0))) {
            return new Expr.Parameter(quoted, null);
        }
        Position inside = quoted.part(1, written.length() - 1);
        boolean doublesQuotes = inside.written().indexOf(written.charAt(0)) >= 0;
        return doublesQuotes ? new Expr.Parameter(quoted, null) : new Expr.Constant(inside, inside.written());
    }

    private Expr call(SqlBaseParser.FunctionCallContext call) {
        String name = sql.name(call.functionName());
        List<Expr> args = new ArrayList<>();
        call.argument.forEach(argument -> args.addAll(within(argument)));
        args.addAll(lowerAll(call.sortItem()));
        if (call.where != null) {
            args.add(lower(call.where));
        }
        Position position = sql.position(call.functionName());
        Expr function = name.contains(Constants.HOLE)
                ? new Expr.Unknown(position, args)
                : new Expr.Apply(position, function(name), args);
        return call.OVER() == null ? function : window(sql.position(call.OVER()), function, call.windowSpec());
    }

    private Expr window(Position over, Expr function, SqlBaseParser.WindowSpecContext given) {
        SqlBaseParser.WindowSpecContext specification =
                given instanceof SqlBaseParser.WindowRefContext name ? windows.get(name.name.getText()) : given;
        if (!(specification instanceof SqlBaseParser.WindowDefContext window) || sql.hasGap(window)) {
            return new Expr.Window(
                    over, function, List.of(new Expr.Unknown(sql.position(given), List.of())), List.of(), over);
        }
        return new Expr.Window(
                over, function, lowerAll(window.partition), lowerAll(window.sortItem()), sql.position(window));
    }
}
