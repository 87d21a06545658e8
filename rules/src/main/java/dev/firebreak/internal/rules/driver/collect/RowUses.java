package dev.firebreak.internal.rules.driver.collect;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Tells what the driver does with the rows that an action brings to it. */
final class RowUses {
    private final Flow flow;
    private final Symbols symbols;

    RowUses(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /**
     * An action that gives all that is wanted of the rows.
     *
     * @param use the call on the collected rows that it stands for
     */
    record Shortcut(String action, Call use) {}

    Optional<Shortcut> shortcut(Operation collect) {
        List<Use> uses = consumers(collect.site(), false, new HashSet<>());
        if (uses.size() != 1 || uses.get(0).role() != Use.Role.RECEIVER || collect.is("collectAsMap", "collectAsync")) {
            return Optional.empty();
        }
        Call call = (Call) uses.get(0).consumer();
        boolean takesZero = call.args().size() == 1
                && call.args().get(0) instanceof Literal literal
                && Objects.equals(literal.value(), 0L);
        String action =
                switch (call.name()) {
                    case "length", "size" -> "count()";
                    case "take", "limit" -> "take(n)";
                    case "head" -> "first()";
                    case "headOption" -> "take(1)";
                    case "get", "apply" -> takesZero ? "first()" : "";
                    case "isEmpty", "nonEmpty" -> "isEmpty()";
                    default -> "";
                };
        return action.isEmpty() ? Optional.empty() : Optional.of(new Shortcut(action, call));
    }

    /** Code that sorts the rows to keep a few expects there to be many. */
    boolean takesTopRows(Operation collect) {
        return flow.origins().of(collect.input()).stream()
                        .anyMatch(last -> symbols.hasTrait(last.node(), MethodTrait.SORTS))
                && shortcut(collect)
                        .filter(shortcut -> shortcut.action().equals("take(n)"))
                        .isPresent();
    }

    /** Whether the rows are broadcast, as they are or reshaped: the author has then judged that they fit. */
    boolean isBroadcast(Operation collect) {
        return consumers(collect.site(), true, new HashSet<>()).stream()
                .anyMatch(use ->
                        use.role() == Use.Role.ARGUMENT && symbols.hasTrait(use.consumer(), SparkTrait.BROADCASTS));
    }

    private List<Use> consumers(Site rows, boolean throughCopies, Set<Site> seen) {
        List<Use> found = new ArrayList<>();
        for (Use use : seen.add(rows) ? flow.uses().of(rows) : List.<Use>of()) {
            Node consumer = use.consumer();
            boolean converts = consumer instanceof Call call
                    && symbols.hasTrait(call, MethodTrait.ALL)
                    && symbols.subject(call) == use.operand().node();
            boolean copies = converts
                    || (consumer instanceof New && symbols.typeOf(consumer).isCollection());
            if (throughCopies
                    ? copies
                    : converts
                            && List.of("toList", "toSeq", "stream", "asScala").contains(((Call) consumer).name())) {
                found.addAll(consumers(use.site(), throughCopies, seen));
            } else {
                found.add(use);
            }
        }
        return found;
    }
}
