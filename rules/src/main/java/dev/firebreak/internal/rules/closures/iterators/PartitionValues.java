package dev.firebreak.internal.rules.closures.iterators;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which values in a task are empty where its partition is. */
final class PartitionValues {
    private static final Set<String> KEEPING_EMPTY = Texts.wordSet(
            "map flatMap filter filterNot collect mapToInt mapToLong mapToDouble mapToObj boxed toList toArray toSeq toVector"
                    + " toSet toStream toIndexedSeq toIterable toBuffer iterator buffered asScala asJava sorted sortBy sortWith"
                    + " reverse distinct zipWithIndex take drop takeWhile dropWhile grouped sliding stream newArrayList copyOf"
                    + " transform spliteratorUnknownSize");
    private static final Set<String> SPLITTING = Texts.wordSet("duplicate partition span");
    private static final Set<String> STATIC_HELPERS = Texts.wordSet("Spliterators ImmutableList");
    private static final int MAX_STEPS = 12;

    private final Task task;
    private final Flow flow;
    private final Symbols symbols;
    private final boolean isGlommed;

    /** @param isGlommed whether each of the task's records is a whole partition */
    PartitionValues(Task task, Flow flow, boolean isGlommed) {
        this.task = task;
        this.flow = flow;
        this.symbols = flow.symbols();
        this.isGlommed = isGlommed;
    }

    @Nullable
    Site subject(Site site, Call call) {
        boolean isStatic = call.receiver() instanceof Call owner && STATIC_HELPERS.contains(owner.name());
        Node subject = isStatic && !call.args().isEmpty() ? call.args().get(0) : symbols.subject(call);
        return subject == null ? null : site.at(subject);
    }

    boolean isSubjectOf(Site site, Call call) {
        return holdsPartition(subject(site, call), 0);
    }

    boolean areAll(List<Site> origins) {
        return areAll(origins, 0);
    }

    private boolean areAll(List<Site> origins, int steps) {
        return !origins.isEmpty() && origins.stream().allMatch(origin -> isPartition(origin, steps + 1));
    }

    private boolean holdsPartition(@Nullable Site value, int steps) {
        return value != null && steps < MAX_STEPS && areAll(flow.origins().of(value), steps);
    }

    private boolean isPartition(Site origin, int steps) {
        if (origin.node() instanceof Assign addition) {
            return runsForEachRecord(origin, steps) && addition.operator().startsWith("+");
        }
        if (startsEmpty(origin.node())) {
            return isFilledOnlyFromPartition(origin, steps);
        }
        if (origin.node() instanceof Call call && KEEPING_EMPTY.contains(call.name())) {
            return holdsPartition(subject(origin, call), steps)
                    && flow.uses().of(origin).stream().noneMatch(this::adds);
        }
        return isGlommed ? isParameter(origin, task) : isGiven(origin, task, flow) || isHalf(origin, steps);
    }

    private boolean isHalf(Site origin, int steps) {
        if (!(origin.node() instanceof Call part)
                || part.receiver() == null
                || !List.of("_1", "_2").contains(part.name())) {
            return false;
        }
        List<Site> pairs = flow.origins().of(origin.at(part.receiver()));
        return pairs.size() == 1
                && pairs.get(0).node() instanceof Call split
                && SPLITTING.contains(split.name())
                && holdsPartition(subject(pairs.get(0), split), steps);
    }

    private boolean startsEmpty(Node made) {
        boolean isMade = made instanceof New object
                ? !object.type().name().equals("Array") && object.body() == null
                : symbols.hasTrait(made, MethodTrait.LITERAL);
        return isMade
                && Calls.written(made).values().isEmpty()
                && symbols.typeOf(made).is("Seq");
    }

    private boolean isFilledOnlyFromPartition(Site collection, int steps) {
        List<Use> uses = flow.uses().of(collection);
        List<Use> additions = uses.stream().filter(this::adds).toList();
        return !additions.isEmpty()
                && uses.stream().noneMatch(this::goesOutOfSight)
                && additions.stream().allMatch(use -> runsForEachRecord(use.site(), steps));
    }

    private boolean goesOutOfSight(Use use) {
        return use.role() == Use.Role.ESCAPES
                || (use.role() == Use.Role.ARGUMENT
                        && (symbols.signature(use.consumer()) == null
                                || symbols.hasTrait(use.consumer(), MethodTrait.FILLS)));
    }

    private boolean adds(Use use) {
        return use.role() == Use.Role.UPDATED
                || symbols.hasTrait(use.consumer(), MethodTrait.GROWS)
                || symbols.hasTrait(use.consumer(), MethodTrait.GROWS_ALL);
    }

    private boolean runsForEachRecord(Site addition, int steps) {
        return addition.node()
                .outwards()
                .map(this::walkedBy)
                .anyMatch(walked -> walked != null && holdsPartition(addition.at(walked), steps));
    }

    /** The iterator for each of whose records a loop's body or a function runs. */
    private @Nullable Node walkedBy(Node body) {
        if (body.parent() instanceof Loop loop && loop.body() == body && Evaluation.isOptional(body)) {
            return loop.head() instanceof Call test && test.name().equals("hasNext") ? test.receiver() : loop.head();
        }
        return body.parent() instanceof Call taker
                        && taker.receiver() != body
                        && symbols.hasTrait(taker, MethodTrait.EACH)
                ? taker.receiver()
                : null;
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
}
