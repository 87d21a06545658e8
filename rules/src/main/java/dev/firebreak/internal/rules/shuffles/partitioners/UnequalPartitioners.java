package dev.firebreak.internal.rules.shuffles.partitioners;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.lineage.Layouts;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the partitioner classes whose instances are never equal. */
final class UnequalPartitioners {
    private static final int MAX_STEPS = 64;

    /** @param meeting a step that shuffles only because it is faced with two instances */
    record Unequal(
            ClassDecl type, List<Node> creations, @Nullable Operation meeting) {}

    private final Flow flow;
    private final Operations operations;
    private final Layouts layouts;

    UnequalPartitioners(Flow flow, Operations operations, Layouts layouts) {
        this.flow = flow;
        this.operations = operations;
        this.layouts = layouts;
    }

    List<Unequal> withoutEquals(Unit unit) {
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
                Operation meeting = creations.stream()
                        .flatMap(made -> meeting(Site.anywhere(made), creations).stream())
                        .findFirst()
                        .orElse(null);
                found.add(new Unequal(type, creations, meeting));
            }
        }
        return found;
    }

    /** Follows the data that an instance lays out, for as long as it keeps that layout. */
    private Optional<Operation> meeting(Site creation, List<Node> creations) {
        List<Operation> placing =
                consumers(creation).filter(step -> step.has(SparkTrait.SETS)).toList();
        List<Operation> pending = new ArrayList<>(placing);
        Set<Operation> seen = new HashSet<>(placing);
        for (int i = 0; i < pending.size() && i < MAX_STEPS; i++) {
            for (Operation next : consumers(pending.get(i).site()).toList()) {
                boolean canSkip = next.has(SparkTrait.KEYED) && !next.is("repartitionAndSortWithinPartitions");
                if (canSkip && (facesTwo(next, creations) || (placing.contains(next) && isRenewed(creation, next)))) {
                    return Optional.of(next);
                }
                if (keepsLayout(next) && seen.add(next)) {
                    pending.add(next);
                }
            }
        }
        return Optional.empty();
    }

    private Stream<Operation> consumers(Site value) {
        return flow.uses().of(value).stream().flatMap(use -> Stream.ofNullable(operations.at(use.site())));
    }

    private boolean keepsLayout(Operation step) {
        return step.has(SparkTrait.KEEPS)
                || layouts.preservesPartitioning(step)
                || (step.has(SparkTrait.KEYED) && step.has(SparkTrait.SETS) && layouts.partitioning(step) == null);
    }

    /** Whether a step that is fed its own result gets a new instance on each round. */
    private boolean isRenewed(Site creation, Operation step) {
        return flow.loops().around(step.site(), null).stream()
                        .anyMatch(loop -> creation.node().isWithin(loop.site().node()))
                && operations.ancestry(step.input()).stream().anyMatch(earlier -> earlier.node() == step.call());
    }

    private boolean facesTwo(Operation step, List<Node> creations) {
        List<List<Site>> sides = Stream.concat(
                        Stream.of(step),
                        operations.inputs(step).stream()
                                .flatMap(input ->
                                        Stream.ofNullable(layouts.of(input).partitioner())))
                .flatMap(placing -> Stream.ofNullable(layouts.partitioning(placing)))
                .map(given -> flow.origins().of(given).stream()
                        .filter(origin -> creations.contains(origin.node()))
                        .toList())
                .filter(instances -> !instances.isEmpty())
                .toList();
        return sides.stream().anyMatch(one -> sides.stream().anyMatch(other -> areTwins(one, other)));
    }

    /** Other objects for certain, and not made with different constants, which no {@code equals} would reconcile. */
    private boolean areTwins(List<Site> one, List<Site> other) {
        return one.stream().allMatch(first -> other.stream().noneMatch(first::mayBe))
                && !differInConstant(one.get(0), other.get(0));
    }

    private boolean differInConstant(Site one, Site other) {
        List<Node> first = Calls.written(one.node()).values();
        List<Node> second = Calls.written(other.node()).values();
        return IntStream.range(0, Math.min(first.size(), second.size())).anyMatch(i -> {
            Optional<Object> left = flow.constants().value(one.at(first.get(i)));
            Optional<Object> right = flow.constants().value(other.at(second.get(i)));
            return left.isPresent() && right.isPresent() && !left.equals(right);
        });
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
}
