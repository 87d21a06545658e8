package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the names that a variable takes in turn, in a loop or a fold over a list that the code writes out. */
final class LoopNames {
    private static final Set<String> FOR_EACH = Texts.wordSet("foreach forEach map");

    private final Flow flow;
    private final ListedItems items;

    LoopNames(Flow flow) {
        this.flow = flow;
        this.items = new ListedItems(flow);
    }

    /** Any other expression gives its one text. Unknown parts are {@link Constants#HOLE}s. */
    List<String> of(Site name) {
        return valuesOf(name).orElse(List.of(name)).stream()
                .map(value -> flow.constants().text(value).orElse(Constants.HOLE))
                .toList();
    }

    private Optional<List<Site>> valuesOf(Site name) {
        Variable variable = flow.symbols().variable(name.node());
        if (variable == null
                || !variable.assignments().isEmpty()
                || (name.node() instanceof Call call && flow.symbols().appliesVariable(call))) {
            return Optional.empty();
        }
        return Optional.ofNullable(listBehind(variable)).flatMap(list -> items.of(name.at(list)));
    }

    private static @Nullable Node listBehind(Variable element) {
        if (element.parent() instanceof Loop loop) {
            return loop.element() == element ? loop.head() : null;
        }
        if (!(element.parent() instanceof Lambda lambda) || !(lambda.parent() instanceof Call taker)) {
            return null;
        }
        if (taker.name().equals("foldLeft")) {
            return element.parameterIndex() == 1 ? taker.receiver() : null;
        }
        return FOR_EACH.contains(taker.name()) && lambda.parameters().size() == 1 ? taker.receiver() : null;
    }
}
