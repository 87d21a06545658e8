package dev.firebreak.internal.spark.sql;

import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.jspecify.annotations.Nullable;

/** Lowers SQL's queries: one relation for each clause, in the order in which they apply. */
final class SqlQueries {
    private static final Set<String> BROADCAST_HINTS = Set.of("BROADCAST", "BROADCASTJOIN", "MAPJOIN");
    private static final Set<String> SHUFFLE_HINTS = Set.of("REPARTITION", "REPARTITION_BY_RANGE", "REBALANCE");

    private final ParsedSql<?> sql;
    private final SqlExpressions expressions;
    private final SqlTables tables;

    SqlQueries(ParsedSql<?> sql) {
        this.sql = sql;
        this.expressions = new SqlExpressions(sql, this);
        this.tables = new SqlTables(sql, this, expressions);
    }

    SqlExpressions expressions() {
        return expressions;
    }

    Relation relation(SqlBaseParser.RelationContext relation) {
        return tables.relation(relation, Set.of());
    }

    Relation query(SqlBaseParser.QueryContext query) {
        return withNamed(query.ctes(), () -> {
            expressions.declare(query.queryOrganization().windowClause());
            Relation rows = organized(term(query.queryTerm()), query.queryOrganization());
            return sql.hasGap(query) ? open(rows, query) : rows;
        });
    }

    /** Lowers something that can see the queries of a {@code WITH}. */
    Relation withNamed(SqlBaseParser.@Nullable CtesContext named, Supplier<Relation> body) {
        return named == null ? body.get() : tables.withNamed(named, body);
    }

    /** What is left out may limit, group or join. */
    private Relation open(Relation rows, ParserRuleContext rule) {
        return new Relation.Unknown(sql.position(rule), List.of(rows), List.of());
    }

    private Relation organized(Relation input, SqlBaseParser.QueryOrganizationContext clauses) {
        Relation rows = input;
        List<Expr> spread =
                expressions.lowerAll(clauses.clusterBy.isEmpty() ? clauses.distributeBy : clauses.clusterBy);
        if (!clauses.order.isEmpty()) {
            rows = new Relation.Sort(sql.position(clauses.ORDER()), rows, expressions.lowerAll(clauses.order), true);
        }
        if (!spread.isEmpty()) {
            rows = new Relation.Repartition(sql.position(clauses.getStart()), rows, spread);
        }
        if (!clauses.sort.isEmpty()) {
            rows = new Relation.Sort(sql.position(clauses.SORT()), rows, expressions.lowerAll(clauses.sort), false);
        }
        return clauses.limit == null ? rows : new Relation.Limit(sql.position(clauses.LIMIT()), rows);
    }

    private Relation term(ParserRuleContext term) {
        if (term instanceof SqlBaseParser.SetOperationContext operation) {
            Relation.Combination kind = operation.UNION() != null
                    ? Relation.Combination.UNION
                    : operation.INTERSECT() != null ? Relation.Combination.INTERSECT : Relation.Combination.EXCEPT;
            return new Relation.Combined(
                    sql.position(operation.operator), term(operation.left), term(operation.right), kind);
        } else if (term instanceof SqlBaseParser.QueryTermDefaultContext plain) {
            return term(plain.queryPrimary());
        } else if (term instanceof SqlBaseParser.QueryPrimaryDefaultContext plain) {
            return term(plain.querySpecification());
        } else if (term instanceof SqlBaseParser.SubqueryContext inner) {
            return query(inner.query());
        } else if (term instanceof SqlBaseParser.TableContext table) {
            return tables.named(table.identifierReference());
        } else if (term instanceof SqlBaseParser.InlineTableDefault1Context values) {
            return new Relation.Values(sql.position(values), expressions.within(values));
        } else if (term instanceof SqlBaseParser.RegularQuerySpecificationContext select) {
            return select(select, select.fromClause());
        } else if (term instanceof SqlBaseParser.FromStmtContext hive
                && hive.fromStatement().fromStatementBody().size() == 1
                && hive.fromStatement().fromStatementBody(0).selectClause() != null) {
            SqlBaseParser.FromStatementBodyContext body = hive.fromStatement().fromStatementBody(0);
            return organized(select(body, hive.fromStatement().fromClause()), body.queryOrganization());
        }
        return new Relation.Unknown(sql.position(term), List.of(), expressions.within(term));
    }

    /** @param clauses a rule that holds the {@code SELECT} and the clauses that follow {@code FROM} */
    private Relation select(ParserRuleContext clauses, SqlBaseParser.@Nullable FromClauseContext from) {
        SqlBaseParser.SelectClauseContext select = clauses.getRuleContext(SqlBaseParser.SelectClauseContext.class, 0);
        expressions.declare(clauses.getRuleContext(SqlBaseParser.WindowClauseContext.class, 0));
        Relation rows = from == null
                ? new Relation.Values(sql.position(select), List.of())
                : tables.from(from, broadcastNames(select));
        for (SqlBaseParser.LateralViewContext view : clauses.getRuleContexts(SqlBaseParser.LateralViewContext.class)) {
            rows = tables.lateral(rows, view);
        }
        rows = filtered(rows, clauses.getRuleContext(SqlBaseParser.WhereClauseContext.class, 0));
        boolean isOpen = sql.hasGap(clauses) || (from != null && tables.endsInUnknownAlias(from));
        if (isOpen) {
            // The unknown part may hold a condition, or more tables.
            Expr condition = new Expr.Unknown(sql.position(clauses), List.of());
            rows = open(new Relation.Filter(sql.position(clauses), rows, condition), clauses);
        }
        rows = projected(rows, select, clauses.getRuleContext(SqlBaseParser.AggregationClauseContext.class, 0));
        rows = filtered(rows, clauses.getRuleContext(SqlBaseParser.HavingClauseContext.class, 0));
        rows = filtered(rows, clauses.getRuleContext(SqlBaseParser.QualifyClauseContext.class, 0));
        if (select.setQuantifier() != null && select.setQuantifier().DISTINCT() != null) {
            rows = new Relation.Distinct(sql.position(select.setQuantifier()), rows, List.of());
        }
        return hinted(rows, select);
    }

    private Relation hinted(Relation rows, SqlBaseParser.SelectClauseContext select) {
        return hintsOf(select)
                .filter(hint -> List.of("COALESCE", "REPARTITION").contains(hint.hintName.getText()))
                .filter(hint -> !hint.parameters.isEmpty()
                        && hint.parameters.get(0).getText().equals("1"))
                .findFirst()
                .<Relation>map(hint -> new Relation.OnePartition(
                        sql.position(hint), rows, hint.hintName.getText().equals("REPARTITION")))
                .orElseGet(() -> repartitioned(rows, select));
    }

    private static Stream<SqlBaseParser.HintStatementContext> hintsOf(SqlBaseParser.SelectClauseContext select) {
        return select.hints.stream().flatMap(hint -> hint.hintStatements.stream());
    }

    private Relation repartitioned(Relation rows, SqlBaseParser.SelectClauseContext select) {
        return hintsOf(select)
                .filter(hint -> SHUFFLE_HINTS.contains(hint.hintName.getText()))
                .findFirst()
                .<Relation>map(hint -> new Relation.Same(sql.position(hint), rows, "hint"))
                .orElse(rows);
    }

    private Relation filtered(Relation rows, @Nullable ParserRuleContext clause) {
        return clause == null
                ? rows
                : new Relation.Filter(
                        sql.position(clause.getStart()),
                        rows,
                        expressions.within(clause).get(0));
    }

    private Relation projected(
            Relation rows,
            SqlBaseParser.SelectClauseContext select,
            SqlBaseParser.@Nullable AggregationClauseContext grouping) {
        List<Expr> outputs = expressions.within(select.namedExpressionSeq());
        if (grouping != null) {
            List<Expr> keys = expressions.within(grouping).stream()
                    .flatMap(key -> meant(key, outputs).stream())
                    .toList();
            return new Relation.Aggregate(sql.position(grouping.GROUP()), rows, keys, outputs);
        }
        return outputs.stream()
                        .anyMatch(output -> !Functions.aggregatesIn(output).isEmpty())
                ? new Relation.Aggregate(sql.position(select.SELECT()), rows, List.of(), outputs)
                : new Relation.Project(sql.position(select.SELECT()), rows, outputs);
    }

    /** A key can be the number or the alias of an output, or {@code ALL}. */
    private static List<Expr> meant(Expr key, List<Expr> outputs) {
        if (key instanceof Expr.Constant constant && constant.value() instanceof Number number) {
            int index = number.intValue() - 1;
            return List.of(
                    index >= 0 && index < outputs.size() ? outputs.get(index).unaliased() : key);
        }
        if (!(key instanceof Expr.Column column) || column.path().size() != 1) {
            return List.of(key);
        }
        if (column.name().equalsIgnoreCase("all")) {
            return outputs.stream()
                    .filter(output -> Functions.aggregatesIn(output).isEmpty())
                    .toList();
        }
        return List.of(outputs.stream()
                .filter(output ->
                        output instanceof Expr.Alias alias && alias.name().equalsIgnoreCase(column.name()))
                .findFirst()
                .orElse(key));
    }

    private Set<String> broadcastNames(SqlBaseParser.SelectClauseContext select) {
        return hintsOf(select)
                .filter(hint -> BROADCAST_HINTS.contains(hint.hintName.getText()))
                .flatMap(hint -> hint.parameters.stream())
                .map(name -> sql.name(name).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}
