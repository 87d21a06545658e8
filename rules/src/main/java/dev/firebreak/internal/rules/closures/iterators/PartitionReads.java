package dev.firebreak.internal.rules.closures.iterators;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the calls in a task that throw where its partition is empty. */
final class PartitionReads {
    private static final Set<String> NEEDING_ONE = Texts.wordSet(
            "next head last tail init reduce reduceLeft reduceRight max min maxBy minBy getFirst getLast getOnlyElement");
    private static final Set<String> UNWRAPPING = Texts.wordSet("get getAsInt getAsLong getAsDouble orElseThrow");
    private static final Set<String> MAYBE_ONE = Texts.wordSet(
            "reduce max min average findFirst findAny reduceOption reduceLeftOption headOption lastOption maxOption minOption");

    private final Task task;
    private final Flow flow;
    private final Symbols symbols;
    private final PartitionValues values;

    PartitionReads(Task task, Flow flow, boolean isGlommed) {
        this.values = new PartitionValues(task, flow, isGlommed);
        this.task = task;
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    Optional<Site> firstUnguarded() {
        return task.certainCode().stream()
                .filter(site -> site.node() instanceof Call call && throwsIfEmpty(site, call))
                .filter(site -> Evaluation.isImmediate(task, site, symbols))
                .filter(site -> task.callsTo(site).stream().noneMatch(new Guards(symbols)::cover))
                .findFirst();
    }

    private boolean throwsIfEmpty(Site site, Call call) {
        if (UNWRAPPING.contains(call.name()) && call.args().isEmpty() && call.receiver() != null) {
            return allOrigins(
                    site.at(call.receiver()),
                    option -> option.node() instanceof Call made
                            && MAYBE_ONE.contains(made.name())
                            && givesOption(option, made)
                            && values.isSubjectOf(option, made));
        }
        if (NEEDING_ONE.contains(call.name())) {
            return !givesOption(site, call) && values.isSubjectOf(site, call);
        }
        if (call.args().size() != 1 || !isFirstOrLast(call.args().get(0))) {
            return false;
        }
        return symbols.appliesVariable(call)
                ? values.areAll(flow.origins().held(site, true))
                : List.of("get", "apply").contains(call.name()) && values.isSubjectOf(site, call);
    }

    private static boolean isFirstOrLast(Node index) {
        if (index instanceof Literal literal) {
            return Long.valueOf(0).equals(literal.value());
        }
        return index instanceof Call minus
                && minus.name().equals("-")
                && minus.receiver() instanceof Call length
                && List.of("size", "length").contains(length.name());
    }

    /** A JDK stream has the same names for its folds, and gives an Optional or a start value. */
    private boolean givesOption(Site site, Call call) {
        return call.name().endsWith("Option") || isJdkStream(values.subject(site, call), new HashSet<>());
    }

    private boolean isJdkStream(@Nullable Site value, Set<Node> seen) {
        return value != null
                && seen.add(value.node())
                && flow.origins().of(value).stream()
                        .anyMatch(origin -> origin.node() instanceof Call call
                                && !call.name().equals("iterator")
                                && !symbols.hasTrait(call, MethodTrait.COLLECTS)
                                && (call.name().equals("stream") || isJdkStream(values.subject(origin, call), seen)));
    }

    private boolean allOrigins(Site value, Predicate<Site> test) {
        List<Site> origins = flow.origins().of(value);
        return !origins.isEmpty() && origins.stream().allMatch(test);
    }
}
