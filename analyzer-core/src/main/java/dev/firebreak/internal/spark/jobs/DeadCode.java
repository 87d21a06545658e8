package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the code that no run can reach. Only private members are judged, since their own file shows all their uses. */
public final class DeadCode {
    /** The JVM, serialization or Scala's syntax calls these without naming them. */
    private static final Set<String> HOOKS = Texts.wordSet(
            "readObject readObjectNoData readResolve writeObject writeReplace main apply update unapply unapplySeq");

    private DeadCode() {}

    /** The private method that nothing calls, or the context that nothing sets, which keeps a node from running. */
    public static Optional<Node> obstacleTo(Node node) {
        return isUncalled(node, new HashSet<>()) ? privateMethodAround(node).map(Node.class::cast) : unsetContext(node);
    }

    public static Optional<Node> obstacleTo(Span place, Unit unit) {
        List<Node> near = new ArrayList<>();
        collectNear(place, unit, near);
        return near.stream()
                .filter(node ->
                        node.span().file() == place.file() && node.span().contains(place))
                .min(Comparator.comparingInt(
                        node -> node.span().end() - node.span().start()))
                .flatMap(DeadCode::obstacleTo);
    }

    private static void collectNear(Span place, Node node, List<Node> near) {
        if (!(node instanceof Method) || node.span().contains(place)) {
            near.add(node);
            node.children().forEach(child -> collectNear(place, child, near));
        }
    }

    /** A mention counts by its name alone, so an overload that is called keeps its namesakes alive. */
    private static boolean isUncalled(Node node, Set<Method> seen) {
        return privateMethodAround(node)
                .filter(method -> !seen.add(method)
                        || (node.unit().mentions(method.name()).stream().allMatch(mention -> isUncalled(mention, seen))
                                && !isNamedInText(method)))
                .isPresent();
    }

    private static Optional<Method> privateMethodAround(Node node) {
        return node.outwards()
                .filter(around -> around instanceof Method method && runsOnlyIfNamed(method))
                .map(Method.class::cast)
                .reduce((inner, outer) -> outer);
    }

    private static boolean runsOnlyIfNamed(Method method) {
        return method.is(Modifier.PRIVATE)
                && !method.is(Modifier.ANNOTATED)
                && !method.is(Modifier.IMPLICIT)
                && !HOOKS.contains(method.name())
                && method.name().chars().allMatch(Character::isJavaIdentifierPart)
                && method.parent() instanceof ClassDecl owner
                && !owner.name().equals(ClassDecl.PACKAGE_OBJECT);
    }

    /** As for reflection. */
    private static boolean isNamedInText(Method method) {
        return method.unit().descendants().stream()
                .anyMatch(node -> node instanceof Literal text && method.name().equals(text.value()));
    }

    /** An earlier statement of the node's method throws, as it calls a context that is always null. */
    private static Optional<Node> unsetContext(Node node) {
        return Stream.iterate(node.enclosingClass(), Objects::nonNull, Node::enclosingClass)
                .filter(owner -> !owner.is(Modifier.ANNOTATED))
                .flatMap(owner -> owner.children().stream())
                .filter(member -> member instanceof Variable field
                        && isContextWithoutValue(field)
                        && node.unit().mentions(field.name()).stream().noneMatch(DeadCode::isAssigned)
                        && node.unit().mentions(field.name()).stream().anyMatch(use -> isCalledBefore(use, node)))
                .findFirst();
    }

    private static boolean isContextWithoutValue(Variable field) {
        return field.is(Modifier.PRIVATE)
                && !field.is(Modifier.ANNOTATED)
                && !field.is(Modifier.FINAL)
                && field.parameterIndex() < 0
                && field.initializer() == null
                && List.of("JavaSparkContext", "SparkContext", "SparkSession")
                        .contains(field.header().type().simpleName());
    }

    private static boolean isAssigned(Node mention) {
        return mention.parent() instanceof Assign assign && assign.target() == mention;
    }

    private static boolean isCalledBefore(Node mention, Node node) {
        boolean isReceiver = mention.parent() instanceof Call call && call.receiver() == mention;
        if (!isReceiver || !mention.span().isBefore(node.span())) {
            return false;
        }
        Node statement = Definitions.childTowards(mention, node);
        return statement.parent() instanceof Block
                && (statement instanceof Variable || statement instanceof Call)
                && mention.routine() == statement.routine()
                && statement.descendants().stream().noneMatch(Branch.class::isInstance);
    }
}
