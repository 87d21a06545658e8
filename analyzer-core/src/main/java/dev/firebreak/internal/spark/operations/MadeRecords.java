package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import java.util.ArrayList;
import java.util.List;

/** Finds the expressions that a step's function gives as records. */
public final class MadeRecords {
    private static final int MAX_DEPTH = 4;

    private final Flow flow;
    private final Symbols symbols;

    public MadeRecords(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** What a function gives as records; empty where any of them is out of sight. */
    public List<Site> of(Operation step, Frame frame) {
        List<Site> results = flow.origins().ofAll(Calls.results(frame));
        if (step.effect() == Effect.EACH) {
            return results;
        }
        List<Site> records = new ArrayList<>();
        return results.stream().allMatch(result -> elements(result, records, 0)) ? records : List.of();
    }

    private boolean elements(Site collection, List<Site> found, int depth) {
        List<Site> listed = flow.origins().elements(collection);
        Signature row = symbols.signature(collection.node());
        Node subject = row == null ? null : symbols.subject((Call) collection.node());
        if (!listed.isEmpty() || depth > MAX_DEPTH) {
            return found.addAll(listed);
        }
        if (row != null
                && subject != null
                && row.has(MethodTrait.ALL)
                && row.functions().isEmpty()
                && !row.has(MethodTrait.REORDERS)
                && !row.has(MethodTrait.JOINS)) {
            return flow.origins().of(collection.at(subject)).stream()
                    .allMatch(inner -> elements(inner, found, depth + 1));
        }
        boolean startsEmpty = Calls.written(collection.node()).values().isEmpty()
                && (collection.node() instanceof New
                        || symbols.hasTrait(collection.node(), MethodTrait.LITERAL)
                        || (collection.node() instanceof Call nothing
                                && List.of("Nil", "None").contains(nothing.name())));
        for (Use use : startsEmpty ? flow.uses().of(collection) : List.<Use>of()) {
            if (flow.contents().adds(use)) {
                List<Node> given = use.consumer() instanceof Assign assign
                        ? List.of(assign.value())
                        : Calls.written(use.consumer()).values();
                given.forEach(
                        element -> found.addAll(flow.origins().of(use.site().at(element))));
            }
        }
        return startsEmpty;
    }
}
