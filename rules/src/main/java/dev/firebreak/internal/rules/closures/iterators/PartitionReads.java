package dev.firebreak.internal.rules.closures.iterators;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the calls in a task that throw where its partition is empty. */
final class PartitionReads {
    private static final Set<String> NEEDING_ONE = Texts.wordSet(
            "next head last reduce reduceLeft reduceRight max min maxBy minBy getFirst getLast getOnlyElement");
    private static final Set<String> UNWRAPPING = Texts.wordSet("get getAsInt getAsLong getAsDouble orElseThrow");
    private static final Set<String> MAYBE_ONE = Texts.wordSet(
            "reduce max min average findFirst findAny reduceOption reduceLeftOption headOption lastOption maxOption minOption");
    private static final Set<String> KEEPING_EMPTY = Texts.wordSet(
            "map flatMap filter filterNot collect mapToInt mapToLong mapToDouble mapToObj boxed toList toArray toSeq toVector"
                    + " toSet toStream toIndexedSeq toIterable iterator buffered asScala asJava sorted sortBy sortWith reverse"
                    + " distinct zipWithIndex take drop takeWhile dropWhile grouped sliding stream newArrayList copyOf transform"
                    + " spliteratorUnknownSize");
    private static final Set<String> STATIC_HELPERS = Texts.wordSet("Spliterators ImmutableList");
    private static final Set<String> CHECKS =
            Texts.wordSet("require assert assume checkState checkArgument isTrue break");
    private static final Set<String> UNRELATED_FAILURES =
            Texts.wordSet("IOException SQLException InterruptedException ParseException");
    private static final int MAX_STEPS = 12;

    private final Task task;
    private final Flow flow;
    private final Symbols symbols;

    PartitionReads(Task task, Flow flow) {
        this.task = task;
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    Optional<Site> firstUnguarded() {
        return task.certainCode().stream()
                .filter(site -> site.node() instanceof Call call && throwsIfEmpty(site, call))
                .filter(site -> Evaluation.isImmediate(task, site, symbols))
                .filter(site -> task.callsTo(site).stream().noneMatch(step -> isGuarded(step.node())))
                .findFirst();
    }

    private boolean throwsIfEmpty(Site site, Call call) {
        if (UNWRAPPING.contains(call.name()) && call.args().isEmpty() && call.receiver() != null) {
            return allOrigins(
                    site.at(call.receiver()),
                    option -> option.node() instanceof Call made
                            && MAYBE_ONE.contains(made.name())
                            && givesOption(option, made)
                            && worksOnPartition(option, made, 0));
        }
        if (NEEDING_ONE.contains(call.name())) {
            return !givesOption(site, call) && worksOnPartition(site, call, 0);
        }
        if (call.args().size() != 1
                || !(call.args().get(0) instanceof Literal index)
                || !Long.valueOf(0).equals(index.value())) {
            return false;
        }
        if (symbols.appliesVariable(call)) {
            List<Site> held = flow.origins().held(site, true);
            return !held.isEmpty() && held.stream().allMatch(origin -> isPartition(origin, 0));
        }
        return List.of("get", "apply").contains(call.name()) && worksOnPartition(site, call, 0);
    }

    /** A JDK stream has the same names for its folds, and gives an Optional or a start value. */
    private boolean givesOption(Site site, Call call) {
        return call.name().endsWith("Option") || isJdkStream(subject(site, call), 0);
    }

    private boolean isJdkStream(@Nullable Site value, int steps) {
        return value != null
                && steps < MAX_STEPS
                && flow.origins().of(value).stream()
                        .anyMatch(origin -> origin.node() instanceof Call call
                                && !call.name().equals("iterator")
                                && !symbols.hasTrait(call, MethodTrait.COLLECTS)
                                && (call.name().equals("stream") || isJdkStream(subject(origin, call), steps + 1)));
    }

    private @Nullable Site subject(Site site, Call call) {
        boolean isStatic = call.receiver() instanceof Call owner && STATIC_HELPERS.contains(owner.name());
        Node subject = isStatic && !call.args().isEmpty() ? call.args().get(0) : symbols.subject(call);
        return subject == null ? null : site.at(subject);
    }

    private boolean worksOnPartition(Site site, Call call, int steps) {
        Site subject = subject(site, call);
        return subject != null && steps < MAX_STEPS && allOrigins(subject, origin -> isPartition(origin, steps));
    }

    private boolean isPartition(Site origin, int steps) {
        if (origin.node() instanceof Call call && KEEPING_EMPTY.contains(call.name())) {
            return worksOnPartition(origin, call, steps + 1) && !isAddedTo(origin);
        }
        return isGiven(origin, task, flow);
    }

    /** Whether an origin is an iterator that Spark hands to the task's function. */
    static boolean isGiven(Site origin, Task task, Flow flow) {
        if (origin.node() instanceof Call part && part.style() == Call.Style.PATTERN) {
            return flow.symbols().typeOf(part).simpleName().equals("Iterator")
                    && flow.origins().of(origin.at(requireNonNull(part.receiver()))).stream()
                            .anyMatch(whole -> isParameter(whole, task));
        }
        return isParameter(origin, task)
                && flow.symbols().typeOf(origin.node()).simpleName().equals("Iterator");
    }

    private static boolean isParameter(Site origin, Task task) {
        return origin.node() instanceof Variable variable
                && task.frames().stream()
                        .anyMatch(frame -> frame.routine().parameters().contains(variable));
    }

    private boolean isAddedTo(Site collection) {
        return flow.uses().of(collection).stream()
                .anyMatch(use -> use.role() == Use.Role.UPDATED
                        || symbols.hasTrait(use.consumer(), MethodTrait.GROWS)
                        || symbols.hasTrait(use.consumer(), MethodTrait.GROWS_ALL));
    }

    private boolean allOrigins(Site value, Predicate<Site> test) {
        List<Site> origins = flow.origins().of(value);
        return !origins.isEmpty() && origins.stream().allMatch(test);
    }

    /** Any condition counts, since a flag, a count or the partition's index can stand for the test. */
    private static boolean isGuarded(Node step) {
        return Evaluation.outwards(step).stream().anyMatch(node -> Evaluation.isOptional(node) || isCaught(node))
                || Evaluation.before(step)
                        .anyMatch(node -> (node instanceof Jump && node.routine() == step.routine())
                                || (node instanceof Call call && CHECKS.contains(call.name())));
    }

    private static boolean isCaught(Node node) {
        return node.parent() instanceof Try attempt
                && attempt.body() == node
                && attempt.outcomes().stream().skip(1).anyMatch(handler -> !isUnrelated(handler));
    }

    private static boolean isUnrelated(Node handler) {
        return !handler.children().isEmpty()
                && handler.children().get(0) instanceof Variable caught
                && UNRELATED_FAILURES.contains(caught.header().type().simpleName());
    }
}
