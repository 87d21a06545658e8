package dev.firebreak.internal.rules.closures.iterators;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Closure;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the work that a task's function leaves undone in the iterator that it returns. */
final class LazyResults {
    /**
     * @param site the call or object that waits to be read
     * @param isCertain false where only some versions of Scala make it wait
     */
    record Step(Site site, boolean isCertain) {}

    private static final Set<String> STARTS =
            Texts.wordSet("iterator toIterator stream getLines lines lineIterator entries continually");
    private static final Set<String> STAYING_LAZY = Texts.wordSet(
            "map flatMap filter filterNot withFilter takeWhile mapToObj mapToInt mapToLong mapToDouble boxed transform"
                    + " zipWithIndex grouped sliding flatten asScala asJava toStream ++ drop dropWhile take slice skip limit peek zip"
                    + " buffered asScalaIterator asJavaIterator");
    private static final List<String> ITERATOR_METHODS = List.of("hasNext", "next", "computeNext");
    private static final int MAX_STEPS = 12;

    private final Task task;
    private final Flow flow;
    private final List<String> scalaVersions;

    LazyResults(Task task, Flow flow, List<String> scalaVersions) {
        this.task = task;
        this.flow = flow;
        this.scalaVersions = scalaVersions;
    }

    List<Site> results() {
        return flow.origins()
                .ofAll(task.frames().stream()
                        .flatMap(frame -> Calls.results(frame).stream())
                        .toList());
    }

    /** From the result back to the first step that has done its work, or that other code may have read. */
    List<Step> stepsOf(Site result) {
        List<Step> steps = new ArrayList<>();
        Site current = result;
        Node reader = null;
        boolean isCertain = true;
        while (current != null && steps.size() < MAX_STEPS && isReadOnlyBy(current, reader)) {
            int doubts = doubts(current, 0);
            if (doubts < 0) {
                break;
            }
            isCertain &= doubts == 0;
            steps.add(new Step(current, isCertain));
            reader = current.node();
            current = source(current);
        }
        return steps;
    }

    private boolean isReadOnlyBy(Site value, @Nullable Node reader) {
        return flow.uses().of(value).stream()
                .allMatch(use -> use.role() == Use.Role.RESULT || use.consumer() == reader);
    }

    /** What a step is called on, where that is one thing. */
    @Nullable
    Site source(Site step) {
        Node subject = step.node() instanceof Call call ? flow.symbols().subject(call) : null;
        List<Site> origins = subject == null ? List.of() : flow.origins().of(step.at(subject));
        return origins.size() == 1 ? origins.get(0) : null;
    }

    /** How many of the steps that make a value lazy are in doubt; negative where it is not lazy. */
    private int doubts(@Nullable Site value, int depth) {
        if (value == null || depth > MAX_STEPS) {
            return -1;
        }
        if (PartitionValues.isGiven(value, task, flow) || !ownMethods(value).isEmpty()) {
            return 0;
        }
        if (!(value.node() instanceof Call call)) {
            return -1;
        }
        if (STARTS.contains(call.name())) {
            return 0;
        }
        if (List.of("toSeq", "toIterable").contains(call.name())) {
            return doubtsOfToSeq(doubts(source(value), depth + 1));
        }
        boolean isPartialMap = call.name().equals("collect")
                && call.args().stream().anyMatch(Lambda.class::isInstance)
                && call.args().size() == 1;
        return STAYING_LAZY.contains(call.name()) || isPartialMap ? doubts(source(value), depth + 1) : -1;
    }

    /** An iterator's {@code toSeq} gives a lazy stream up to Scala 2.12, and a list since. */
    private int doubtsOfToSeq(int earlier) {
        long lazy = scalaVersions.stream()
                .filter(List.of("2.10", "2.11", "2.12")::contains)
                .count();
        if (earlier < 0 || (lazy == 0 && !scalaVersions.isEmpty())) {
            return -1;
        }
        return lazy > 0 && lazy == scalaVersions.size() ? earlier : earlier + 1;
    }

    private List<Closure> ownMethods(Site value) {
        return value.node() instanceof New ? flow.calls().methods(value, ITERATOR_METHODS, -1) : List.of();
    }

    /** The code that runs only when the step is read. */
    List<Site> deferredBy(Site step) {
        List<Site> starts = new ArrayList<>();
        ownMethods(step)
                .forEach(method -> starts.addAll(Reachable.body(flow.calls().remote(method, step))));
        if (step.node() instanceof Call call && call.name().equals("continually")) {
            call.args().forEach(arg -> starts.add(step.at(arg)));
        } else if (step.node() instanceof Call call && !call.args().isEmpty()) {
            Node function = call.args().get(call.args().size() - 1);
            flow.calls().callbacks(step, function, 1).forEach(frame -> starts.addAll(Reachable.body(frame)));
        }
        return Reachable.from(starts, flow, node -> false);
    }
}
