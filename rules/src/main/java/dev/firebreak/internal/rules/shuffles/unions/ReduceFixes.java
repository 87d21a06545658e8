package dev.firebreak.internal.rules.shuffles.unions;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Assurance;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Puts the context's {@code union} in place of a {@code reduce} that only unites. */
final class ReduceFixes {
    private static final Set<String> SEQUENCES = Texts.wordSet("Seq List Vector IndexedSeq");

    private final Flow flow;
    private final Symbols symbols;
    private final FlatUnions unions;

    ReduceFixes(Flow flow, FlatUnions unions) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.unions = unions;
    }

    Optional<Fix> flatten(Call reduce) {
        Node parts = reduce.receiver();
        boolean isPlain = List.of("reduce", "reduceLeft").contains(reduce.name())
                && reduce.args().size() == 1
                && reduce.arguments().types().isEmpty()
                && Brackets.dotOf(reduce) >= 0
                && onlyUnites(reduce.args().get(0));
        if (parts == null || !isPlain) {
            return Optional.empty();
        }
        return unions.contextFor(reduce)
                .flatMap(context ->
                        reduce.language() == Language.JAVA ? inJava(reduce, context) : inScala(reduce, parts, context));
    }

    private boolean onlyUnites(Node function) {
        if (function instanceof Call reference) {
            return reference.style() == Call.Style.REFERENCE
                    && reference.name().equals("union")
                    && reference.receiver() instanceof Call type
                    && symbols.variable(type) == null;
        }
        if (!(function instanceof Lambda lambda) || lambda.parameters().size() != 2) {
            return false;
        }
        Node body = lambda.body() instanceof Block block && block.children().size() == 1
                ? block.children().get(0)
                : lambda.body();
        return unions.addedTo(lambda.parameters().get(0), body)
                .filter(other -> other instanceof Call name
                        && name.local() == lambda.parameters().get(1)
                        && name.args().isEmpty())
                .isPresent();
    }

    private Optional<Fix> inScala(Call reduce, Node parts, String context) {
        List<Site> made = parts instanceof Call map && map.name().equals("map")
                ? flow.calls().callbacks(Site.anywhere(map)).stream()
                        .flatMap(frame -> Calls.results(frame).stream())
                        .toList()
                : List.of();
        List<Site> inPlace = flow.origins().ofAll(made).stream()
                .filter(part -> part.node().isWithin(parts))
                .toList();
        if (!unions.hasClassTag(symbols.typeOf(parts).arg(0), inPlace)) {
            return Optional.empty();
        }
        Node root = withoutMaps(parts);
        int end = Brackets.previous(reduce.span().file().text(), Brackets.dotOf(reduce)) + 1;
        Edits edits = new Edits(reduce)
                .insert(reduce.span().start(), context + ".union(")
                .replace(end, reduce.span().end(), isSequence(root) ? ")" : ".toList)");
        if (endsInComment(parts, end)) {
            return Optional.empty();
        }
        boolean hasParts = flow.constants().count(Site.anywhere(root)).orElse(0L) > 1 && isRange(root);
        return Assurance.establishedIf(hasParts && unions.lackPartitioners(made))
                .offer(
                        edits,
                        FlatUnions.TITLE,
                        "no parts then give an empty RDD instead of an exception, and parts with a partitioner may be laid out otherwise");
    }

    private static boolean endsInComment(Node parts, int end) {
        return parts.span().file().text().substring(parts.span().end(), end).contains("/");
    }

    private static Node withoutMaps(Node parts) {
        return parts instanceof Call map && map.name().equals("map") && map.receiver() != null
                ? withoutMaps(map.receiver())
                : parts;
    }

    /** One of Scala's immutable sequences, by its written type. */
    private boolean isSequence(Node root) {
        Variable variable = symbols.variable(root);
        return isRange(root)
                || (variable != null
                        && ((Call) root).args().isEmpty()
                        && SEQUENCES.contains(variable.header().type().name())
                        && variable.unit().imports().stream()
                                .noneMatch(known -> known.path().startsWith("scala.collection")
                                        && (known.isWildcard() || SEQUENCES.contains(known.name()))));
    }

    private boolean isRange(Node root) {
        return root instanceof Call call
                && List.of("to", "until").contains(call.name())
                && symbols.typeOf(call).simpleName().equals("Range");
    }

    /** An array of RDDs is raw, and so is the result. It must therefore go straight to a declared type. */
    private Optional<Fix> inJava(Call reduce, String context) {
        if (!(reduce.parent() instanceof Call get)
                || !List.of("get", "orElseThrow").contains(get.name())
                || !get.args().isEmpty()) {
            return Optional.empty();
        }
        return declaredFor(get)
                .filter(type -> List.of("JavaRDD", "JavaPairRDD").contains(type.simpleName()))
                .flatMap(
                        type -> new Edits(reduce)
                                .insert(reduce.span().start(), context + ".union(")
                                .replace(
                                        reduce.focus().start(),
                                        get.span().end(),
                                        "toArray(" + type.name() + "[]::new))")
                                .unsafe(
                                        FlatUnions.TITLE
                                                + "; no parts then throw another exception, and parts with a partitioner may be laid out otherwise"));
    }

    private static Optional<TypeRef> declaredFor(Node value) {
        if (value.parent() instanceof Variable variable) {
            return Optional.of(variable.header().type());
        }
        return value.parent() instanceof Jump jump && jump.leaves() instanceof Method method
                ? Optional.of(method.header().type())
                : Optional.empty();
    }
}
