package dev.firebreak.internal.rules.driver.nulls;

import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the outputs of one query that may be null. What an unknown part of its text may settle is not among them. */
final class NullableOutputs {
    private static final String[] COMPARISONS = {
        "=", "<>", "<", "<=", ">", ">=", "like", "rlike", "ilike", "contains", "startswith", "endswith"
    };

    /** They are null exactly where an operand is. */
    private static final String[] STRICT = {
        "cast",
        "lower",
        "upper",
        "trim",
        "ltrim",
        "rtrim",
        "length",
        "concat",
        "||",
        "substr",
        "substring",
        "abs",
        "+",
        "-",
        "*"
    };

    private record Question(Position rows, List<String> column) {}

    private final Plans plans;
    private final Set<Question> asked = new HashSet<>();

    NullableOutputs(Plans plans) {
        this.plans = plans;
    }

    Optional<Expr> firstOf(Relation query) {
        if (query instanceof Relation.Project rows) {
            return firstOf(rows.expressions(), rows.input());
        } else if (query instanceof Relation.Aggregate groups) {
            // With no keys, an aggregate of no rows is null whatever the filter says.
            return groups.outputs().stream()
                    .filter(output ->
                            mayBeNull(output, groups.input(), !groups.keys().isEmpty()))
                    .findFirst();
        } else if (query instanceof Relation.Combined both) {
            boolean unites = both.kind() == Relation.Combination.UNION;
            return firstOf(both.left()).or(() -> unites ? firstOf(both.right()) : Optional.empty());
        } else if (query instanceof Relation.Filter having) {
            return firstOf(having.input()).filter(output -> !rejectsNull(having.condition(), output));
        }
        return query instanceof Relation.Step step ? firstOf(step.input()) : Optional.empty();
    }

    private Optional<Expr> firstOf(List<Expr> outputs, Relation input) {
        return outputs.stream()
                .filter(output -> output instanceof Expr.Star
                        ? firstOf(plans.only(input)).isPresent() || isStored(input)
                        : mayBeNull(output, input, true))
                .findFirst();
    }

    private boolean isStored(Relation rows) {
        return plans.only(rows) instanceof Relation.Table;
    }

    private boolean mayBeNull(Expr output, Relation input, boolean hasRows) {
        Expr value = output.unaliased();
        if (value instanceof Expr.Constant constant) {
            return constant.value() == null;
        } else if (value instanceof Expr.Column column) {
            return column.isKnown() && mayHoldNull(input, column);
        } else if (!(value instanceof Expr.Apply) || isFilteredBy(input, value)) {
            return false;
        } else if (value.is("coalesce", "nvl", "ifnull")) {
            return value.children().stream().allMatch(operand -> mayBeNull(operand, input, hasRows));
        } else if (value.is(STRICT) || value.is("struct") || (hasRows && value.is("min", "max", "sum"))) {
            return value.children().stream().anyMatch(operand -> mayBeNull(operand, input, hasRows));
        }
        return !value.is("count", "concat_ws", "hash", "xxhash64", "isnull", "isnotnull");
    }

    private static boolean isFilteredBy(Relation rows, Expr value) {
        return rows instanceof Relation.Filter filter && rejectsNull(filter.condition(), value);
    }

    private boolean mayHoldNull(Relation rows, Expr.Column column) {
        // A view can be defined in terms of its own name.
        if (!asked.add(new Question(rows.position(), column.path()))
                || isFilteredBy(rows, column)
                || leavesNoNulls(rows)) {
            return false;
        }
        List<Relation> behind = plans.behind(rows);
        if (!behind.isEmpty()) {
            return behind.stream().anyMatch(made -> mayHoldNull(made, column));
        } else if (rows instanceof Relation.Project || rows instanceof Relation.AddColumns) {
            return mayBeMadeNull(rows.expressions(), rows.inputs().get(0), column);
        } else if (rows instanceof Relation.Aggregate groups) {
            return mayBeMadeNull(groups.outputs(), groups.input(), column);
        } else if (rows instanceof Relation.Join join) {
            return mayHoldNull(join, column);
        } else if (rows instanceof Relation.RenameColumn renamed && renamed.to().equalsIgnoreCase(column.name())) {
            return mayHoldNull(renamed.input(), new Expr.Column(column.position(), List.of(renamed.from()), List.of()));
        } else if (rows instanceof Relation.Step || rows instanceof Relation.Combined) {
            return rows.inputs().stream().anyMatch(input -> mayHoldNull(input, column));
        } else if (rows instanceof Relation.Values values) {
            return values.expressions().stream()
                    .flatMap(row -> row.parts().stream())
                    .anyMatch(part -> part instanceof Expr.Constant constant && constant.value() == null);
        }
        return !(rows instanceof Relation.Unknown && rows.position().isInText());
    }

    /** {@code range}, {@code na.drop} and {@code na.fill}. */
    private static boolean leavesNoNulls(Relation rows) {
        return rows instanceof Relation.Same same
                ? List.of("drop", "fill").contains(same.method())
                : rows instanceof Relation.Source source && source.step().is("range");
    }

    private boolean mayBeMadeNull(List<Expr> outputs, Relation input, Expr.Column column) {
        return outputs.stream()
                .filter(output ->
                        output instanceof Expr.Alias alias && alias.name().equalsIgnoreCase(column.name()))
                .findFirst()
                .map(output -> mayBeNull(output, input, true))
                .orElseGet(() ->
                        mayHoldNull(input, new Expr.Column(column.position(), List.of(column.name()), List.of())));
    }

    private boolean mayHoldNull(Relation.Join join, Expr.Column column) {
        if (join.type() != Relation.JoinType.INNER && join.type() != Relation.JoinType.SEMI) {
            return !join.type().keepsOnlyLeft() || mayHoldNull(join.left(), column);
        }
        boolean isKey = (join.condition() != null && rejectsNull(join.condition(), column))
                || join.using().stream().anyMatch(key -> dependsOn(key, column));
        return !isKey && join.inputs().stream().allMatch(side -> mayHoldNull(side, column));
    }

    /** Whether a condition cannot hold where a value is null, or has an unknown part that may see to that. */
    private static boolean rejectsNull(Expr condition, Expr value) {
        List<Expr> operands = condition.children();
        if (condition.is("and")) {
            return operands.stream().anyMatch(part -> rejectsNull(part, value));
        } else if (condition.is("or")) {
            return operands.stream().allMatch(part -> rejectsNull(part, value));
        } else if (condition.is("not") && operands.size() == 1) {
            Expr denied = operands.get(0);
            return denied.is("isnull")
                    ? dependsOn(denied.children().get(0), value)
                    : !denied.is("isnotnull", "and", "or") && rejectsNull(denied, value);
        } else if (condition.is("isnotnull", "in", "between") && !operands.isEmpty()) {
            return dependsOn(operands.get(0), value);
        }
        return condition instanceof Expr.Unknown
                || (condition.is(COMPARISONS) && operands.stream().anyMatch(side -> dependsOn(side, value)));
    }

    /** Whether an operand is null wherever the value is. */
    private static boolean dependsOn(Expr operand, Expr value) {
        if (operand instanceof Expr.Column one && value instanceof Expr.Alias named) {
            return one.name().equalsIgnoreCase(named.name()) || dependsOn(operand, named.value());
        } else if (operand instanceof Expr.Column one && value instanceof Expr.Column other) {
            boolean areBothQualified = one.path().size() > 1 && other.path().size() > 1;
            return areBothQualified
                    ? Predicates.areAlike(one, other)
                    : one.name().equalsIgnoreCase(other.name());
        }
        return Predicates.areAlike(operand, value.unaliased())
                || (operand.is(STRICT) && operand.children().stream().anyMatch(inner -> dependsOn(inner, value)));
    }
}
