package dev.firebreak.internal.spark.query;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a query computes for a row, or for a group of rows. */
public sealed interface Expr {
    Position position();

    default List<Expr> children() {
        return List.of();
    }

    /** This and all below it, parents first. It does not enter subqueries. */
    default List<Expr> parts() {
        List<Expr> parts = new ArrayList<>(List.of(this));
        Set<Position> seen = new HashSet<>();
        for (int i = 0; i < parts.size(); i++) {
            // A column that is held in a variable can be used any number of times.
            parts.get(i).children().stream()
                    .filter(child -> seen.add(child.position()))
                    .forEach(parts::add);
        }
        return parts;
    }

    /** Without its alias. */
    default Expr unaliased() {
        return this instanceof Alias alias ? alias.value().unaliased() : this;
    }

    /** Whether it applies one of the functions or operators. */
    default boolean is(String... functions) {
        return this instanceof Apply call && List.of(functions).contains(call.function());
    }

    /**
     * A column by its name.
     *
     * @param path with any qualifier before it and fields after it; unknown parts are {@link Constants#HOLE}s
     * @param owners the origins of the Dataset in {@code df("a")}; else empty
     */
    record Column(Position position, List<String> path, List<Site> owners) implements Expr {
        public String name() {
            return path.get(path.size() - 1);
        }

        public boolean isKnown() {
            return path.stream().noneMatch(part -> part.contains(Constants.HOLE));
        }
    }

    /** {@code *}, or all the columns of a table or the fields of a struct. */
    record Star(Position position, List<String> qualifier, List<Site> owners) implements Expr {}

    /** @param value a String, a Number or a Boolean; null for SQL's null */
    record Constant(Position position, @Nullable Object value) implements Expr {}

    /**
     * One value for all rows that is known only at run time, as in {@code lit(day)} or {@code '$day'}.
     *
     * @param source the expression that gives it, or its first unknown part
     */
    record Parameter(Position position, @Nullable Site source) implements Expr {}

    /** Anything, even several columns. The children are what was seen in it, or what it may be. */
    record Unknown(Position position, List<Expr> children) implements Expr {}

    /**
     * A function or an operator; {@link Functions} has the names.
     *
     * @param position its name or sign
     */
    record Apply(Position position, String function, List<Expr> args) implements Expr {
        @Override
        public List<Expr> children() {
            return args;
        }
    }

    /** @param name with {@link Constants#HOLE}s for unknown parts */
    record Alias(Position position, Expr value, String name) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(value);
        }
    }

    /** A function over a window. A window that is out of sight is partitioned by an {@link Unknown}. */
    record Window(Position position, Expr function, List<Expr> partition, List<Expr> order, Position definition)
            implements Expr {
        @Override
        public List<Expr> children() {
            return Stream.of(List.of(function), partition, order)
                    .flatMap(List::stream)
                    .toList();
        }
    }

    record Subquery(Position position, Relation query) implements Expr {}
}
