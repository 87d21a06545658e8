package dev.firebreak.internal.rules.shuffles.unions;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.shuffles.unions.UnionChains.Chain;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A loop nests one union in another on every round. */
public final class UnionInLoop extends BuiltInRule {
    private static final int MOST_OF_FEW = 30;
    private static final int LEAST_OF_MANY = 100;

    public UnionInLoop() {
        super("union-in-loop", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Lengths lengths = new Lengths(model.flow());
        Set<Node> reported = new HashSet<>();
        for (Chain chain : new UnionChains(model.flow(), model.graph()).in(model.unit())) {
            Optional<Double> rounds = lengths.of(chain.loops());
            boolean isFew = rounds.filter(count -> count <= MOST_OF_FEW).isPresent();
            if (!isFew && reported.add(chain.place())) {
                boolean mayBeMany = rounds.map(count -> count >= LEAST_OF_MANY).orElse(chain.readsSource())
                        && !isReducedInParallel(chain);
                report(chain, mayBeMany, findings)
                        .evidence(chain.loops().get(0).site(), "this feeds the result back in")
                        .evidence(chain.union(), "the union is made here")
                        .fix(fix(chain, model));
            }
        }
    }

    /** A parallel stream unites each thread's share, and then those results in a tree. */
    private static boolean isReducedInParallel(Chain chain) {
        return chain.loops().get(0).site().node() instanceof Call fold
                && fold.name().equals("reduce")
                && fold.chainedCalls().stream()
                        .anyMatch(step ->
                                List.of("parallelStream", "parallel", "par").contains(step.name()));
    }

    private static Optional<Fix> fix(Chain chain, SparkModel model) {
        if (chain.isOfDatasets() || chain.isShuffled() || chain.loops().size() > 1) {
            return Optional.empty();
        }
        FlatUnions unions = new FlatUnions(model.flow(), model.graph());
        Node loop = chain.loops().get(0).site().node();
        Optional<Assign> assign = chain.place()
                .outwards()
                .filter(around -> around instanceof Assign && around.isWithin(loop))
                .map(Assign.class::cast)
                .findFirst();
        if (assign.isPresent()) {
            return new LoopFixes(model.flow(), unions).gather(assign.get(), loop);
        }
        return loop instanceof Call reduce ? new ReduceFixes(model.flow(), unions).flatten(reduce) : Optional.empty();
    }

    private static Draft report(Chain chain, boolean mayBeMany, Drafts findings) {
        String fed = "This union is given its own result on every round";
        if (chain.isOfDatasets()) {
            return findings.note(
                            chain.place().focus(),
                            fed
                                    + ", and the driver analyzes the growing plan each time. That is slow if there are hundreds of rounds.")
                    .advice(
                            "If there can be that many, read all the paths in one call, or unite the parts in pairs, and then those in pairs.");
        }
        if (chain.isShuffled()) {
            return findings.note(
                            chain.place().focus(),
                            fed + ", and what has been gathered so far goes through a shuffle each time.")
                    .advice(
                            "If no round needs the result so far, unite all the parts with the context's `union`, and shuffle once. Otherwise checkpoint every few rounds.");
        }
        return findings.report(
                        mayBeMany ? Level.WARNING : Level.NOTE,
                        chain.place().focus(),
                        fed
                                + ", so the lineage gets one level deeper each time. A few hundred levels overflow the stack when the job runs.")
                .advice(
                        "Gather the parts in a list, and give them all to the context's `union` once. If a round needs the result so far, checkpoint it every few rounds instead.");
    }
}
