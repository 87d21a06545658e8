package dev.firebreak.internal.spark.sql;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.jspecify.annotations.Nullable;

/** Lowers what a query reads: tables, subqueries, named queries and their joins. */
final class SqlTables {
    private final ParsedSql<?> sql;
    private final SqlQueries queries;
    private final SqlExpressions expressions;
    private Map<String, Relation> inScope = Map.of();

    SqlTables(ParsedSql<?> sql, SqlQueries queries, SqlExpressions expressions) {
        this.sql = sql;
        this.queries = queries;
        this.expressions = expressions;
    }

    Relation withNamed(SqlBaseParser.CtesContext named, Supplier<Relation> body) {
        Map<String, Relation> outer = inScope;
        inScope = new HashMap<>(outer);
        for (SqlBaseParser.NamedQueryContext query : named.namedQuery()) {
            String name = sql.name(query.name).toLowerCase(Locale.ROOT);
            if (named.RECURSIVE() != null) {
                inScope.put(name, new Relation.Unknown(sql.position(query.name), List.of(), List.of()));
            }
            inScope.put(name, renamed(queries.query(query.query()), query.columnAliases));
        }
        Relation lowered = body.get();
        inScope = outer;
        return lowered;
    }

    Relation named(SqlBaseParser.IdentifierReferenceContext reference) {
        String name = nameOf(reference);
        Relation own = inScope.get(name.toLowerCase(Locale.ROOT));
        return own != null
                ? new Relation.Named(sql.position(reference), own, name)
                : new Relation.Table(sql.position(reference), name);
    }

    private String nameOf(SqlBaseParser.IdentifierReferenceContext reference) {
        return reference.multipartIdentifier() == null ? Constants.HOLE : sql.name(reference);
    }

    /** @param broadcast the names that a hint asks to have broadcast */
    Relation from(SqlBaseParser.FromClauseContext from, Set<String> broadcast) {
        Relation rows = relation(from.relation(0), broadcast);
        for (int i = 1; i < from.relation().size(); i++) {
            SqlBaseParser.RelationContext next = from.relation(i);
            // A comma binds as tightly as JOIN, so the joins after it see all that came before.
            Relation right = primary(next.relationPrimary(), broadcast);
            Position position = sql.position(next.relationPrimary());
            rows = extended(
                    next.LATERAL() != null
                            ? correlated(position, rows, right)
                            : new Relation.Join(position, rows, right, Relation.JoinType.INNER, null, List.of()),
                    next,
                    broadcast);
        }
        for (SqlBaseParser.LateralViewContext view : from.lateralView()) {
            rows = lateral(rows, view);
        }
        ParserRuleContext turning = from.pivotClause() != null ? from.pivotClause() : from.unpivotClause();
        return turning == null ? rows : reshaped(rows, turning);
    }

    /** In {@code FROM t $rest}, the grammar takes the unknown part for an alias. */
    boolean endsInUnknownAlias(SqlBaseParser.FromClauseContext from) {
        return ParsedSql.below(
                        from,
                        rule -> rule instanceof SqlBaseParser.TableAliasContext
                                || rule instanceof SqlBaseParser.QueryContext)
                .stream()
                .anyMatch(rule -> rule instanceof SqlBaseParser.TableAliasContext alias
                        && alias.strictIdentifier() != null
                        && sql.name(alias.strictIdentifier()).contains(Constants.HOLE));
    }

    Relation relation(SqlBaseParser.RelationContext relation, Set<String> broadcast) {
        return extended(primary(relation.relationPrimary(), broadcast), relation, broadcast);
    }

    private Relation extended(Relation start, SqlBaseParser.RelationContext relation, Set<String> broadcast) {
        Relation rows = start;
        for (SqlBaseParser.RelationExtensionContext extension : relation.relationExtension()) {
            rows = extension.joinRelation() == null
                    ? reshaped(rows, extension)
                    : join(rows, extension.joinRelation(), broadcast);
        }
        return rows;
    }

    private Relation reshaped(Relation rows, ParserRuleContext clause) {
        return new Relation.Unknown(sql.position(clause.getStart()), List.of(rows), expressions.within(clause));
    }

    Relation lateral(Relation rows, SqlBaseParser.LateralViewContext view) {
        Position position = sql.position(view.qualifiedName());
        Expr generator = new Expr.Apply(
                position,
                view.qualifiedName().getText().toLowerCase(Locale.ROOT),
                expressions.lowerAll(view.expression()));
        List<Expr> added = new ArrayList<>();
        view.colName.forEach(name -> added.add(new Expr.Alias(sql.position(name), generator, sql.name(name))));
        return new Relation.AddColumns(
                sql.position(view.LATERAL()),
                rows,
                added.isEmpty() ? List.of(new Expr.Unknown(sql.position(view), List.of(generator))) : added);
    }

    /** The right side is computed anew for each row of the left, and sees its columns. */
    private static Relation correlated(Position position, Relation left, Relation right) {
        return new Relation.AddColumns(
                position,
                left,
                List.of(new Expr.Unknown(position, List.of(new Expr.Subquery(right.position(), right)))));
    }

    private Relation join(Relation left, SqlBaseParser.JoinRelationContext join, Set<String> broadcast) {
        Relation right = primary(join.right, broadcast);
        Position position = sql.between(join.getStart(), join.JOIN().getSymbol());
        if (join.LATERAL() != null) {
            return correlated(position, left, right);
        }
        SqlBaseParser.JoinCriteriaContext criteria =
                join.joinPostfix() == null ? null : join.joinPostfix().joinCriteria();
        Expr condition = null;
        List<Expr> using = new ArrayList<>();
        if (criteria != null && criteria.booleanExpression() != null) {
            condition = expressions.lower(criteria.booleanExpression());
        } else if (criteria != null) {
            criteria.identifierList()
                    .identifierSeq()
                    .ident
                    .forEach(
                            name -> using.add(new Expr.Column(sql.position(name), List.of(sql.name(name)), List.of())));
        } else if (join.NATURAL() != null || join.ASOF() != null || join.joinPostfix() != null) {
            using.add(new Expr.Unknown(sql.position(join), List.of()));
        }
        return new Relation.Join(position, left, right, typeOf(join.joinType()), condition, using);
    }

    private static Relation.JoinType typeOf(SqlBaseParser.@Nullable JoinTypeContext type) {
        return Relation.JoinType.named(type == null ? "" : type.getText());
    }

    private Relation primary(SqlBaseParser.RelationPrimaryContext rule, Set<String> broadcast) {
        Relation rows = unaliased(rule, broadcast);
        ParserRuleContext watermark = rule.getRuleContext(SqlBaseParser.WatermarkClauseContext.class, 0);
        rows = watermark == null ? rows : reshaped(rows, watermark);
        SqlBaseParser.SampleContext sample = rule.getRuleContext(SqlBaseParser.SampleContext.class, 0);
        if (sample != null) {
            rows = sample.sampleMethod() instanceof SqlBaseParser.SampleByRowsContext
                    ? new Relation.Limit(sql.position(sample), rows)
                    : new Relation.Same(sql.position(sample), rows, "sample");
        }
        SqlBaseParser.TableAliasContext alias = rule instanceof SqlBaseParser.InlineTableDefault2Context values
                ? values.inlineTable().tableAlias()
                : rule.getRuleContext(SqlBaseParser.TableAliasContext.class, 0);
        String name = rule instanceof SqlBaseParser.TableNameContext table
                ? nameOf(table.temporalTableIdentifierReference().identifierReference())
                : "";
        if (alias != null && alias.strictIdentifier() != null) {
            name = sql.name(alias.strictIdentifier());
            rows = new Relation.Named(sql.position(alias), renamed(rows, alias.identifierList()), name);
        }
        String lowerCase = name.toLowerCase(Locale.ROOT);
        return broadcast.contains(lowerCase) || broadcast.contains(lowerCase.substring(lowerCase.lastIndexOf('.') + 1))
                ? new Relation.Same(sql.position(rule), rows, "broadcast")
                : rows;
    }

    private Relation unaliased(SqlBaseParser.RelationPrimaryContext rule, Set<String> broadcast) {
        if (rule instanceof SqlBaseParser.TableNameContext table) {
            return named(table.temporalTableIdentifierReference().identifierReference());
        } else if (rule instanceof SqlBaseParser.AliasedQueryContext inner) {
            return new Relation.Named(sql.position(inner.LEFT_PAREN()), queries.query(inner.query()), "");
        } else if (rule instanceof SqlBaseParser.AliasedRelationContext inner) {
            return relation(inner.relation(), broadcast);
        }
        List<Expr> given = expressions.within(rule);
        return rule instanceof SqlBaseParser.InlineTableDefault2Context
                        || rule.getStart().getType() == SqlBaseParser.RANGE
                ? new Relation.Values(sql.position(rule), given)
                : new Relation.Unknown(sql.position(rule), List.of(), given);
    }

    private Relation renamed(Relation rows, SqlBaseParser.@Nullable IdentifierListContext names) {
        return names == null
                ? rows
                : new Relation.RenameAll(
                        sql.position(names),
                        rows,
                        names.identifierSeq().ident.stream().map(sql::name).toList());
    }
}
