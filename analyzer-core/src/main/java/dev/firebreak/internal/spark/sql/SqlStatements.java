package dev.firebreak.internal.spark.sql;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.jspecify.annotations.Nullable;

/** Lowers what {@code sql} is given: a query, or a statement that may hold some. */
final class SqlStatements {
    private final ParsedSql<?> sql;
    private final SqlQueries queries;

    SqlStatements(ParsedSql<?> sql) {
        this.sql = sql;
        this.queries = new SqlQueries(sql);
    }

    Relation lower(SqlBaseParser.SingleStatementContext whole) {
        SqlBaseParser.StatementContext statement = whole.statement();
        Relation lowered = statement == null ? command(whole.setResetStatement()) : statement(statement);
        // What is left out at the start may be a WITH, which gives the tables' names another meaning.
        return sql.startsWithGap() ? new Relation.Unknown(sql.position(whole), List.of(), List.of()) : lowered;
    }

    private Relation statement(SqlBaseParser.StatementContext statement) {
        if (statement instanceof SqlBaseParser.StatementDefaultContext plain) {
            return queries.query(plain.query());
        } else if (statement instanceof SqlBaseParser.DmlStatementContext change) {
            return queries.withNamed(change.ctes(), () -> change(change.dmlStatementNoWith()));
        } else if (statement instanceof SqlBaseParser.CreateViewContext view) {
            Relation rows = queries.query(view.query());
            return view(
                    view.identifierReference(),
                    view.identifierCommentList() == null ? rows : renamed(rows, view.identifierCommentList()));
        } else if (statement instanceof SqlBaseParser.CacheTableContext cache && cache.query() != null) {
            return view(
                    cache.identifierReference(),
                    new Relation.Same(sql.position(cache.CACHE()), queries.query(cache.query()), "cache"));
        }
        return command(statement);
    }

    private Relation renamed(Relation rows, SqlBaseParser.IdentifierCommentListContext columns) {
        return new Relation.RenameAll(
                sql.position(columns),
                rows,
                columns.identifierComment().stream()
                        .map(column -> sql.name(column.identifier()))
                        .toList());
    }

    private Relation view(SqlBaseParser.IdentifierReferenceContext name, Relation rows) {
        return new Relation.View(
                sql.position(name), rows, name.multipartIdentifier() == null ? Constants.HOLE : sql.name(name));
    }

    private Relation change(SqlBaseParser.DmlStatementNoWithContext change) {
        if (!(change instanceof SqlBaseParser.SingleInsertQueryContext insert)) {
            return command(change);
        }
        SqlBaseParser.InsertIntoContext into = insert.insertInto();
        if (into instanceof SqlBaseParser.InsertOverwriteDirContext folder
                && folder.path != null
                && !sql.hasGap(into)) {
            return new Relation.Insert(
                    sql.position(into), queries.query(insert.query()), files(folder), true, List.of());
        }
        SqlBaseParser.IdentifierReferenceContext target =
                into.getRuleContext(SqlBaseParser.IdentifierReferenceContext.class, 0);
        if (target == null || sql.hasGap(into)) {
            return command(change);
        }
        return new Relation.Insert(
                sql.between(into.getStart(), target.getStop()),
                queries.query(insert.query()),
                new Relation.Table(sql.position(target), sql.name(target)),
                into instanceof SqlBaseParser.InsertOverwriteTableContext,
                partition(into.getRuleContext(SqlBaseParser.PartitionSpecContext.class, 0)));
    }

    /** Named as a query names files: by their format, a dot and their path. */
    private Relation.Table files(SqlBaseParser.InsertOverwriteDirContext folder) {
        Position path = sql.position(folder.path);
        String quoted = path.written();
        String format = sql.name(folder.tableProvider().multipartIdentifier());
        return new Relation.Table(path, format + "." + quoted.substring(1, quoted.length() - 1));
    }

    private List<Expr> partition(SqlBaseParser.@Nullable PartitionSpecContext clause) {
        List<Expr> columns = new ArrayList<>();
        for (SqlBaseParser.PartitionValContext column :
                clause == null ? List.<SqlBaseParser.PartitionValContext>of() : clause.partitionVal()) {
            Position position = sql.position(column.identifier());
            String name = sql.name(column.identifier());
            columns.add(
                    column.constant() == null
                            ? new Expr.Column(position, List.of(name), List.of())
                            : new Expr.Alias(position, queries.expressions().constant(column.constant()), name));
        }
        return columns;
    }

    private Relation command(ParserRuleContext statement) {
        List<Relation> inputs = new ArrayList<>();
        List<Expr> expressions = new ArrayList<>();
        for (Expr part : queries.expressions().within(statement)) {
            if (part instanceof Expr.Subquery inner) {
                inputs.add(inner.query());
            } else {
                expressions.add(part);
            }
        }
        if (statement instanceof SqlBaseParser.CreateTableContext create && !sql.hasGaps()) {
            inputs.add(definition(create));
        }
        return new Relation.Command(sql.position(statement.getStart()), inputs, expressions);
    }

    private Relation definition(SqlBaseParser.CreateTableContext create) {
        SqlBaseParser.IdentifierReferenceContext name =
                create.createTableHeader().identifierReference();
        String unnamed = create.createTableClauses().createFileFormat().isEmpty() ? Constants.HOLE : "hive";
        return new Relation.Definition(
                sql.position(create.createTableHeader()),
                new Relation.Table(sql.position(name), sql.name(name)),
                create.tableProvider() == null
                        ? unnamed
                        : sql.name(create.tableProvider().multipartIdentifier()).toLowerCase(Locale.ROOT),
                create.createTableClauses().partitioning != null);
    }
}
