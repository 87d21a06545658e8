package dev.firebreak.internal.fixes;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.tree.Lambda;
import dev.firebreak.internal.tree.New;
import dev.firebreak.internal.tree.Variable;
import java.util.Optional;

/** Rewrites a {@code map} that keeps the key as {@code mapValues}. */
public final class MapFixes {
    private final Flow flow;

    public MapFixes(Flow flow) {
        this.flow = flow;
    }

    public Optional<Fix> toMapValues(Operation step) {
        Pairs.Function function =
                step.args().size() == 1 && step.call().arguments().types().isEmpty()
                        ? new Pairs(flow).valueFunction(step)
                        : null;
        if (function == null
                || function.pair() == null
                || !(function.routine() instanceof Lambda lambda)
                || lambda.parameters().get(0).header().type().isWritten()
                || (function.pair() instanceof New typed && !typed.type().args().isEmpty())) {
            return Optional.empty();
        }
        Edits edits = new Edits(lambda).replace(step.location(), "mapValues");
        Span pair = function.pair().span();
        edits.replace(pair.start(), function.result().span().start(), "")
                .replace(function.result().span().end(), pair.end(), "");
        Variable pattern = function.pattern();
        if (pattern == null) {
            String name = edits.fresh("value");
            edits.replace(lambda.parameters().get(0).focus(), name);
            function.values().forEach(value -> edits.replace(value.span(), name));
        } else {
            Variable value = (Variable) lambda.body().children().get(2);
            // A plain name needs no `case`.
            int keyword = pattern.span()
                    .file()
                    .text()
                    .lastIndexOf("case", pattern.span().start());
            edits.replace(
                            value.name().startsWith(Variable.SYNTHETIC)
                                    ? pattern.span().start()
                                    : keyword,
                            value.span().start(),
                            "")
                    .replace(value.span().end(), pattern.span().end(), "");
        }
        return edits.safe("Use `mapValues`");
    }
}
