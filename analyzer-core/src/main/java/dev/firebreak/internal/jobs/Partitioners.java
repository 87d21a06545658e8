package dev.firebreak.internal.jobs;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.ClassDecl;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.Modifier;
import dev.firebreak.internal.tree.New;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Unit;
import java.util.ArrayList;
import java.util.List;

/** Finds the partitioner classes whose instances are never equal. */
public final class Partitioners {
    /** @param isRepeated whether the job can hold two instances */
    public record Unequal(ClassDecl type, List<Node> creations, boolean isRepeated) {}

    private final Flow flow;

    public Partitioners(Flow flow) {
        this.flow = flow;
    }

    public List<Unequal> withoutEquals(Unit unit) {
        List<Unequal> found = new ArrayList<>();
        for (ClassDecl type : unit.classes()) {
            if (type.kind() == ClassDecl.Kind.CLASS
                    && !type.is(Modifier.ABSTRACT)
                    && !type.shape().supertypes().isEmpty()
                    && comparesByIdentity(type)) {
                List<Node> creations = type.parent() instanceof New anonymous
                        ? List.of(anonymous)
                        : flow.references().creations(type).stream()
                                .filter(made -> !(made instanceof New creation && creation.delegates()))
                                .toList();
                found.add(new Unequal(
                        type,
                        creations,
                        creations.stream()
                                .anyMatch(made -> (isRepeated(made) && !onlySorts(made))
                                        || creations.stream()
                                                .anyMatch(other -> other != made && mayMeet(made, other)))));
            }
        }
        return found;
    }

    /** Two methods that each sort with an instance of their own have no shuffle to save. */
    private boolean mayMeet(Node one, Node other) {
        return !Paths.areExclusive(one, other, flow)
                && (Paths.methodAround(one) == Paths.methodAround(other) || !onlySorts(one) || !onlySorts(other));
    }

    private boolean onlySorts(Node creation) {
        return flow.uses().of(Site.anywhere(creation)).stream()
                .allMatch(use -> use.consumer() instanceof Call call
                        && call.name().equals("repartitionAndSortWithinPartitions"));
    }

    private boolean comparesByIdentity(ClassDecl type) {
        if (type.declared("getPartition").isEmpty()) {
            return false;
        }
        Type inherited = flow.symbols().names().asLibrary(Type.of(type, List.of()));
        return inherited.is(SparkApi.PARTITIONER)
                && inherited.simpleName().equals("Partitioner")
                && !type.is(Modifier.DATA)
                && !type.is(Modifier.EQUATABLE)
                && flow.symbols().implementation(type, "equals", 1) == null;
    }

    private boolean isRepeated(Node creation) {
        return flow.loops().leadingTo(Site.anywhere(creation)).isPresent()
                || (Paths.methodAround(creation) instanceof Method method
                        && flow.references().callers(method).size() > 1);
    }
}
