package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what a captured collection is made of, and what statements elsewhere put into it. */
final class Additions {
    /** @param collection the mention of the collection that is added to */
    record Addition(Site collection, List<Site> elements) {}

    private static final Set<String> ADDING_OPERATORS = Texts.wordSet("+ :+ +: ::");
    private static final Set<String> COMPUTING = Texts.wordSet("merge compute computeIfAbsent computeIfPresent");
    private static final Set<String> GROWING_OR_COPYING = Texts.wordSet("enqueue push append");

    private final Flow flow;
    private final Symbols symbols;

    Additions(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** The parts of a tuple, or of a collection or map that is written out. */
    List<Site> listed(Site origin) {
        List<Node> parts = symbols.tupleParts(origin.node());
        if (parts == null && origin.node() instanceof Call call && listsItsArguments(call)) {
            parts = call.args();
        }
        return parts == null
                ? flow.origins().elements(origin)
                : flow.origins().ofAll(parts.stream().map(origin::at).toList());
    }

    private boolean listsItsArguments(Call call) {
        // Guava's makers copy a lone argument if it is a collection.
        boolean mayCopy = symbols.hasTrait(call, MethodTrait.ALL) && call.args().size() == 1;
        return symbols.hasTrait(call, MethodTrait.LITERAL)
                && symbols.typeOf(call).isCollection()
                && !mayCopy;
    }

    /** Empty also where anything may take an element out again. */
    List<Addition> to(Capture collection) {
        Variable variable = collection.variable();
        if (variable == null || !mayHoldObjects(symbols.typeOf(variable)) || isReplaced(variable)) {
            return List.of();
        }
        Site origin = collection.origin();
        Set<Site> mentions = new LinkedHashSet<>();
        flow.uses().of(origin).forEach(use -> mentions.add(use.operand()));
        // The trail of a value ends at Scala's first `+=`.
        if (origin.node() instanceof Assign
                || !flow.references().assignments(variable).isEmpty()) {
            flow.references().to(variable).forEach(mention -> mentions.add(origin.at(mention)));
        }
        if (mentions.stream().anyMatch(mention -> mayRemove(mention.node()))) {
            return List.of();
        }
        return mentions.stream()
                .map(mention -> new Addition(
                        mention,
                        flow.origins()
                                .ofAll(added(mention.node()).stream()
                                        .map(mention::at)
                                        .toList())))
                .filter(addition -> !addition.elements().isEmpty())
                .toList();
    }

    private static boolean mayHoldObjects(Type type) {
        Type element = type.arg(0);
        return type.isCollection()
                && !element.isScalar()
                && !(element.is("Tuple") && element.args().stream().allMatch(Type::isScalar));
    }

    private boolean isReplaced(Variable variable) {
        long first = variable.initializer() != null || variable.parameterIndex() >= 0 ? 1 : 0;
        return first
                        + flow.references().assignments(variable).stream()
                                .filter(Assign::isPlain)
                                .count()
                > 1;
    }

    private boolean mayRemove(Node mention) {
        if (mention.parent() instanceof Assign assign && assign.target() == mention) {
            return assign.isPlain()
                    ? assign.value() instanceof Literal
                    : assign.operator().contains("-");
        }
        if (!(mention.parent() instanceof Call call) || call.receiver() != mention) {
            return false;
        }
        boolean keepsAll = Stream.of(MethodTrait.GROWS, MethodTrait.GROWS_ALL, MethodTrait.SORTS)
                .anyMatch(trait -> symbols.hasTrait(call, trait));
        return symbols.signature(call) == null || (symbols.hasTrait(call, MethodTrait.MUTATES) && !keepsAll);
    }

    private List<Node> added(Node mention) {
        if (mention.parent() instanceof Assign assign && assign.target() == mention) {
            boolean isCell = mention instanceof Call call && symbols.appliesVariable(call);
            boolean adds = isCell ? assign.isPlain() : ADDING_OPERATORS.contains(assign.operator());
            return adds ? List.of(assign.value()) : List.of();
        }
        if (!(mention.parent() instanceof Call call) || call.receiver() != mention) {
            return List.of();
        }
        if (call.parent() instanceof Assign cell && cell.target() == call && cell.isPlain()) {
            return List.of(cell.value());
        }
        // An immutable queue or stack has the same methods, and returns a longer one.
        boolean mayCopy = GROWING_OR_COPYING.contains(call.name())
                && !(call.parent() instanceof Block || call.parent() instanceof Routine);
        return symbols.hasTrait(call, MethodTrait.GROWS) && !mayCopy && !COMPUTING.contains(call.name())
                ? call.args()
                : List.of();
    }
}
