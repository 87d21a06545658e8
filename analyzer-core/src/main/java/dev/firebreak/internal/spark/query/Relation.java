package dev.firebreak.internal.spark.query;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows that a query, or one step of a Dataset, gives. */
public sealed interface Relation {
    /** A step's name, or the word that starts a clause. No two relations share one. */
    Position position();

    default List<Relation> inputs() {
        return List.of();
    }

    default List<Expr> expressions() {
        return List.of();
    }

    /** This and all below it in the same text or call, with subqueries, parents first. */
    default List<Relation> parts() {
        List<Relation> parts = new ArrayList<>(List.of(this));
        Set<Position> seen = new HashSet<>();
        for (int i = 0; i < parts.size(); i++) {
            Stream<Relation> subqueries = parts.get(i).expressions().stream()
                    .flatMap(expression -> expression.parts().stream())
                    .flatMap(part -> part instanceof Expr.Subquery inner ? Stream.of(inner.query()) : Stream.of());
            Stream.concat(parts.get(i).inputs().stream(), subqueries)
                    .filter(part -> seen.add(part.position()))
                    .forEach(parts::add);
        }
        return parts;
    }

    /** One with a single input. */
    sealed interface Step extends Relation {
        Relation input();

        @Override
        default List<Relation> inputs() {
            return List.of(input());
        }
    }

    /** The Dataset that an expression of the code holds, which is lowered only when it is asked for. */
    record Held(Position position, Site data) implements Relation {}

    /** A table or a view, which is looked up only when it is asked for. */
    record Table(Position position, String name) implements Relation {}

    /** A read, or data from the driver or from an RDD. */
    record Source(Position position, Operation step) implements Relation {}

    /** Rows that are written out in a query, or the one row of a query with no {@code FROM}. */
    record Values(Position position, List<Expr> expressions) implements Relation {}

    /** The queries that different paths give to one call. */
    record OneOf(Position position, List<Relation> inputs) implements Relation {}

    /** Anything that may be made of its inputs. */
    record Unknown(Position position, List<Relation> inputs, List<Expr> expressions) implements Relation {}

    /** The same columns, and the same rows or some of them: a cache, a checkpoint, a hint, a sample or a type. */
    record Same(Position position, Relation input, String method) implements Step {}

    /** The objects that a function makes of the rows, which have the columns of their class. */
    record Mapped(Position position, Relation input, Operation step) implements Step {}

    record Project(Position position, Relation input, List<Expr> expressions) implements Step {}

    /** Adds or replaces columns, each of which is an {@link Expr.Alias} or unknown. */
    record AddColumns(Position position, Relation input, List<Expr> expressions) implements Step {}

    record DropColumns(Position position, Relation input, List<Expr> dropped) implements Step {}

    record RenameColumn(Position position, Relation input, String from, String to) implements Step {}

    /** Gives all columns new names, in order. */
    record RenameAll(Position position, Relation input, List<String> names) implements Step {}

    /** Gives the columns a qualifier. */
    record Named(Position position, Relation input, String name) implements Step {}

    record Filter(Position position, Relation input, Expr condition) implements Step {
        @Override
        public List<Expr> expressions() {
            return List.of(condition);
        }
    }

    /** @param outputs all its columns, so also the keys that it keeps */
    record Aggregate(Position position, Relation input, List<Expr> keys, List<Expr> outputs) implements Step {
        @Override
        public List<Expr> expressions() {
            return Stream.concat(keys.stream(), outputs.stream()).toList();
        }
    }

    /** @param isGlobal false where each partition is sorted by itself */
    record Sort(Position position, Relation input, List<Expr> expressions, boolean isGlobal) implements Step {}

    /** @param expressions the columns that are compared; empty for all */
    record Distinct(Position position, Relation input, List<Expr> expressions) implements Step {}

    record Limit(Position position, Relation input) implements Step {}

    /** @param expressions the columns that choose a row's partition */
    record Repartition(Position position, Relation input, List<Expr> expressions) implements Step {}

    /** The hint {@code COALESCE(1)}, or {@code REPARTITION(1)}, which shuffles. */
    record OnePartition(Position position, Relation input, boolean shuffles) implements Step {}

    /** Which rows of a join's sides reach its result. */
    enum JoinType {
        INNER,
        LEFT,
        RIGHT,
        FULL,
        SEMI,
        ANTI,
        UNKNOWN;

        /** By any of its spellings in the API and in SQL. */
        public static JoinType named(String written) {
            return switch (written.toLowerCase(Locale.ROOT).replace("_", "")) {
                case "", "inner", "cross" -> INNER;
                case "left", "leftouter" -> LEFT;
                case "right", "rightouter" -> RIGHT;
                case "outer", "full", "fullouter" -> FULL;
                case "semi", "leftsemi" -> SEMI;
                case "anti", "leftanti" -> ANTI;
                default -> UNKNOWN;
            };
        }

        public boolean keepsOnlyLeft() {
            return this == SEMI || this == ANTI;
        }
    }

    /** @param using the columns that must be equal on both sides, and are then one */
    record Join(
            Position position,
            Relation left,
            Relation right,
            JoinType type,
            @Nullable Expr condition,
            List<Expr> using) implements Relation {
        @Override
        public List<Relation> inputs() {
            return List.of(left, right);
        }

        @Override
        public List<Expr> expressions() {
            return Stream.concat(Stream.ofNullable(condition), using.stream()).toList();
        }
    }

    /** How two relations with the same columns are put together. All but one match columns by position. */
    enum Combination {
        UNION,
        UNION_BY_NAME,
        INTERSECT,
        EXCEPT
    }

    record Combined(Position position, Relation left, Relation right, Combination kind) implements Relation {
        @Override
        public List<Relation> inputs() {
            return List.of(left, right);
        }
    }

    /** @param partition each column of a {@code PARTITION} clause: an {@link Expr.Alias} where it is given a value */
    record Insert(Position position, Relation input, Table target, boolean overwrites, List<Expr> partition)
            implements Step {
        /** Whether the target is a path in quotes, as after {@code DIRECTORY}. */
        public boolean isIntoFolder() {
            String written = target.position().written();
            return written.startsWith("'") || written.startsWith("\"");
        }
    }

    /** A statement that makes a view. */
    record View(Position position, Relation input, String name) implements Step {}

    /** The table that a {@link Command} creates, among its inputs. Its format is {@code hive} for {@code STORED AS}. */
    record Definition(Position position, Table table, String format, boolean isPartitioned) implements Relation {}

    /** Any other statement, with the queries and expressions in it. It gives few rows or none. */
    record Command(Position position, List<Relation> inputs, List<Expr> expressions) implements Relation {}
}
