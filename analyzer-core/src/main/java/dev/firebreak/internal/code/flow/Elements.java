package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;

/** The part of {@link Origins} that looks into tuples, options and collections whose contents the code lists. */
final class Elements {
    private final Flow flow;
    private final Memo<Site, List<Site>> elements = new Memo<>(List.of());

    Elements(Flow flow) {
        this.flow = flow;
    }

    /** Empty unless every one of the collections is known. */
    List<Site> of(List<Site> collections) {
        List<Site> found = new ArrayList<>();
        for (Site collection : collections) {
            List<Site> own = elements.get(collection, () -> find(collection));
            if (own.isEmpty()) {
                return List.of();
            }
            found.addAll(own);
        }
        return found;
    }

    private List<Site> find(Site site) {
        Signature signature = flow.symbols().signature(site.node());
        if (signature == null || signature.family().startsWith("Map")) {
            return List.of();
        }
        Call call = (Call) site.node();
        if (signature.has(MethodTrait.LITERAL) && !signature.has(MethodTrait.ALL)) {
            return flow.origins().ofAll(call.args().stream().map(site::at).toList());
        }
        Node subject = flow.symbols().subject(call);
        if (subject == null || !List.of("Seq", "Option", "Using$").contains(signature.family())) {
            return List.of();
        }
        if (call.name().equals("map") || signature.family().equals("Using$")) {
            return flow.origins()
                    .ofAll(flow.calls().callbacks(site).stream()
                            .flatMap(frame -> Calls.results(frame).stream())
                            .toList());
        }
        boolean sameElements = signature.returns().name().equals("S")
                ? signature.returns().args().isEmpty()
                : signature.returns().args().equals(List.of(TypeRef.of("T")));
        return sameElements && signature.has(MethodTrait.ALL) ? flow.origins().elements(site.at(subject)) : List.of();
    }

    /** What a call such as {@code pair._1}, {@code option.get} or {@code list.head} takes out. */
    List<Site> taken(Call call, Site site) {
        Signature signature = flow.symbols().signature(call);
        Node receiver = call.receiver();
        if (signature != null
                && signature.has(MethodTrait.PASSES)
                && !call.args().isEmpty()) {
            return flow.origins().of(site.at(call.args().get(0)));
        }
        if (signature != null && signature.has(MethodTrait.YIELDS)) {
            return yielded(call, site);
        }
        if (signature == null || receiver == null || !signature.has(MethodTrait.PART)) {
            return List.of();
        }
        if (signature.family().equals("Tuple")) {
            return component(
                    flow.origins().of(site.at(receiver)),
                    Integer.parseInt(signature.returns().name()) - 1);
        }
        List<Site> found = new ArrayList<>(
                signature.returns().args().size() == 1
                        ? List.of()
                        : flow.origins().elements(site.at(receiver)));
        if (!found.isEmpty()
                && signature.family().equals("Option")
                && call.args().size() == 1) {
            found.addAll(flow.origins().of(site.at(call.args().get(0))));
        }
        return found;
    }

    /** What the call's function returns; an option's {@code fold} gives its first argument otherwise. */
    private List<Site> yielded(Call call, Site site) {
        List<Site> results = new ArrayList<>();
        flow.calls().callbacks(site).forEach(frame -> results.addAll(Calls.results(frame)));
        if (!results.isEmpty() && call.name().equals("fold")) {
            results.add(site.at(call.args().get(0)));
        }
        return flow.origins().ofAll(results);
    }

    private List<Site> component(List<Site> tuples, int index) {
        List<Site> parts = new ArrayList<>();
        for (Site tuple : tuples) {
            List<Node> written = flow.symbols().tupleParts(tuple.node());
            if (written == null || index >= written.size()) {
                return List.of();
            }
            parts.add(tuple.at(written.get(index)));
        }
        return flow.origins().ofAll(parts);
    }

    /** The elements that a collection or option hands to a function's parameter. */
    List<Site> passedTo(Use function, Variable parameter) {
        Signature signature = flow.symbols().signature(function.consumer());
        if (signature == null
                || function.role() != Use.Role.ARGUMENT
                || !(signature.family().equals("Seq") || signature.family().equals("Option"))) {
            return List.of();
        }
        Call call = (Call) function.consumer();
        Signature.FunctionSlot slot = signature.slot(
                call.args().indexOf(function.operand().node()), call.args().size());
        if (slot == null
                || call.receiver() == null
                || parameter.parameterIndex() >= slot.parameters().size()) {
            return List.of();
        }
        boolean isElement =
                slot.parameters().get(parameter.parameterIndex()).name().equals("T");
        return isElement
                ? flow.origins().elements(function.operand().at(call.receiver()))
                : flow.origins().of(function.operand().at(call.args().get(0)));
    }
}
