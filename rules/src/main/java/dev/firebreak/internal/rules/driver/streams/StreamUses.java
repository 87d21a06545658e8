package dev.firebreak.internal.rules.driver.streams;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the calls in which an operation is sure to be given a stream. */
final class StreamUses {
    private static final int MAX_HOPS = 3;
    private static final Set<String> EXPECTING_FAILURE =
            Set.of("intercept", "assertThrows", "assertThatThrownBy", "thrownBy");

    /** @param step the operation in the frame of one caller */
    record OnStream(Operation step, Site source) {}

    private final Flow flow;
    private final Streams streams;

    StreamUses(Flow flow, Streams streams) {
        this.flow = flow;
        this.streams = streams;
    }

    List<OnStream> of(Operation operation) {
        if (!streams.mayBeStream(dataOf(operation))) {
            return List.of();
        }
        boolean isAlwaysStream = streams.source(dataOf(operation)).isPresent();
        List<OnStream> found = new ArrayList<>();
        for (Site site : CallPaths.to(operation.call(), flow)) {
            Operation step = new Operation(site, operation.signature());
            // Code that serves batches too may tell them from streams by any flag.
            if (!isGuarded(site) && (isAlwaysStream || isUnconditional(step))) {
                streams.source(dataOf(step)).ifPresent(source -> found.add(new OnStream(step, source)));
            }
        }
        return found;
    }

    /** A reader that parses a Dataset is given it as an argument. */
    private static Site dataOf(Operation step) {
        return step.effect() == Effect.PARSED ? step.args().get(0) : step.input();
    }

    /** The streaming read whose rows a statement is sure to insert. */
    Optional<Site> inserted(Relation.Insert insert, Operation statement) {
        return streams.source(streams.plan().of(insert.input(), statement.site()))
                .filter(source -> CallPaths.to(statement.call(), flow).stream().anyMatch(site -> !isGuarded(site)));
    }

    /** Up to the call that is handed the stream. */
    private boolean isUnconditional(Operation step) {
        List<Site> chain = step.site().chain();
        return chain.subList(0, chain.size() - 1).stream()
                .allMatch(site -> CallPaths.deciding(site.node()).isEmpty());
    }

    private boolean isGuarded(Site site) {
        return site.chain().stream()
                .anyMatch(call -> isExpectedToFail(call.node())
                        || CallPaths.deciding(call.node()).stream()
                                .anyMatch(test -> !selectsStreams(test, call.node())
                                        && asksIsStreaming(call.at(test), MAX_HOPS)));
    }

    /** Whether the node is in the first arm of a plain {@code if (rows.isStreaming)}. */
    private static boolean selectsStreams(Node test, Node node) {
        return test instanceof Call call
                && call.name().equals("isStreaming")
                && test.parent() instanceof Branch branch
                && node.isWithin(branch.arms().get(0));
    }

    static boolean isExpectedToFail(Node node) {
        for (Node around = node.parent(); around != null; around = around.parent()) {
            if (around instanceof Call call && EXPECTING_FAILURE.contains(call.name())) {
                return true;
            }
        }
        return false;
    }

    /** Also through a variable or a helper. */
    private boolean asksIsStreaming(Site test, int hops) {
        List<Node> calls = test.node().descendants().stream()
                .filter(Call.class::isInstance)
                .toList();
        if (calls.stream().anyMatch(call -> ((Call) call).name().equals("isStreaming"))) {
            return true;
        }
        return hops > 0
                && calls.stream()
                        .map(test::at)
                        .flatMap(call -> flow.origins().of(call).stream().filter(origin -> !origin.equals(call)))
                        .distinct()
                        .anyMatch(origin -> asksIsStreaming(origin, hops - 1));
    }
}
