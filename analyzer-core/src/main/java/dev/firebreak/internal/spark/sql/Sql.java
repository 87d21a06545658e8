package dev.firebreak.internal.spark.sql;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.PlacedText;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;

/** The ways in which Spark takes SQL text. What does not parse is unknown. */
public final class Sql {
    private Sql() {}

    /** @param taker the call that is given the text */
    public static Relation statement(PlacedText text, Site taker) {
        return ParsedSql.of(text, taker, SqlBaseParser::singleStatement)
                .map(parsed -> new SqlStatements(parsed).lower(parsed.root()))
                .orElseGet(() -> new Relation.Unknown(Position.of(taker), List.of(), List.of()));
    }

    /** As {@code expr}, {@code selectExpr} and {@code filter} take it. */
    public static Expr expression(PlacedText text, Site taker) {
        return ParsedSql.of(text, taker, SqlBaseParser::singleExpression)
                .map(parsed -> {
                    Expr lowered = new SqlQueries(parsed)
                            .expressions()
                            .lower(parsed.root().namedExpression());
                    return parsed.hasGaps() ? new Expr.Unknown(Position.of(taker), List.of(lowered)) : lowered;
                })
                .orElseGet(() -> new Expr.Unknown(Position.of(taker), List.of()));
    }

    /** The names in a schema such as {@code id INT, name STRING}. */
    public static Optional<List<String>> schema(PlacedText text, Site taker) {
        return ParsedSql.of(text, taker, SqlBaseParser::singleTableSchema)
                .filter(parsed -> !text.toString().contains(Constants.HOLE))
                .map(parsed -> parsed.root().colTypeList().colType().stream()
                        .map(column -> parsed.name(column.colName))
                        .toList());
    }

    /** What a JDBC source takes: a query, a table, or a query in brackets with an alias. */
    public static Relation queryOrTable(PlacedText text, Site taker) {
        return ParsedSql.of(text, taker, SqlBaseParser::singleStatement)
                .map(parsed -> new SqlStatements(parsed).lower(parsed.root()))
                .or(() -> ParsedSql.of(text, taker, SqlBaseParser::relation)
                        .filter(parsed -> parsed.endsAt(parsed.root()) && !parsed.hasGaps())
                        .map(parsed -> new SqlQueries(parsed).relation(parsed.root())))
                .orElseGet(() -> new Relation.Unknown(Position.of(taker), List.of(), List.of()));
    }
}
