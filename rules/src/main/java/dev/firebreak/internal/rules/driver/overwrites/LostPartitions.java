package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells whether an overwrite holds only some of the partitions that its target is meant to have. */
final class LostPartitions {
    /** @param fault how the finding's message starts */
    record Cause(String fault, Position position, String evidence) {}

    private final SparkModel model;
    private final Flow flow;
    private final PartitionedOverwrite write;
    private final Ingredients target;

    LostPartitions(PartitionedOverwrite write, SparkModel model) {
        this.model = model;
        this.flow = model.flow();
        this.write = write;
        this.target = new Ingredients(write.naming(), flow);
    }

    /** @param all the file's overwrites, in order */
    Optional<Cause> cause(List<PartitionedOverwrite> all) {
        if (target.isFresh() || isAppendedTo() || isRoundsOwn()) {
            return Optional.empty();
        }
        return singleValue().or(this::repetition).or(() -> earlierWrite(all));
    }

    /** The first write of a rebuild overwrites, and the others append. */
    private boolean isAppendedTo() {
        return accesses(step -> step.isOn("SqlWriter") && Access.isWrite(step))
                .anyMatch(other -> other.mode().equals(Optional.of("append")) && hasSameTarget(other));
    }

    private Stream<Access> accesses(Predicate<Operation> isWanted) {
        return model.operations().stream()
                .filter(isWanted)
                .map(step -> new Access(new Operation(write.step().site().at(step.call()), step.signature()), flow));
    }

    private boolean hasSameTarget(Access other) {
        return other.target()
                .map(new TargetNames(flow)::of)
                .filter(write.target()::isPath)
                .isPresent();
    }

    /** Whether each round has a target of its own. */
    private boolean isRoundsOwn() {
        List<Site> rounds = rounds();
        return !rounds.isEmpty() && target.variables().anyMatch(held -> changesIn(rounds.get(0), held));
    }

    private Optional<Cause> singleValue() {
        List<PartitionedOverwrite.Partition> single = write.partitions().stream()
                .filter(partition -> !partition.values().isEmpty())
                .toList();
        return single.isEmpty() || single.stream().anyMatch(this::isInTarget)
                ? Optional.empty()
                : Optional.of(new Cause(
                        "All these rows have one value of "
                                + Labels.code(single.get(0).column()),
                        single.get(0).values().get(0).position(),
                        "this is the one value"));
    }

    private boolean isInTarget(PartitionedOverwrite.Partition partition) {
        List<Expr> parts = partition.values().stream()
                .flatMap(value -> value.parts().stream())
                .toList();
        List<Site> sources = parts.stream().flatMap(LostPartitions::sourcesOf).toList();
        List<String> texts = write.naming().stream()
                .flatMap(name -> flow.constants().text(name).stream())
                .toList();
        return new Ingredients(sources, flow).overlap(target)
                || texts.stream().anyMatch(text -> text.contains(partition.column() + "="))
                || parts.stream()
                        .anyMatch(part -> part instanceof Expr.Constant constant
                                && texts.stream().anyMatch(text -> text.contains(String.valueOf(constant.value()))));
    }

    private static Stream<Site> sourcesOf(Expr value) {
        return Stream.concat(
                value.position().holes().stream(),
                value instanceof Expr.Parameter parameter ? Stream.ofNullable(parameter.source()) : Stream.of());
    }

    /** The loops around the write, innermost first, and the calls that run it for each batch of a stream. */
    private List<Site> rounds() {
        Site site = write.step().site();
        Stream<Site> batches = model.operations().stream()
                .filter(step -> step.is("foreachBatch", "foreachRDD") && !isInCompleteMode(step))
                .map(Operation::site);
        // A method that is handed over by its name has no loop around it, and no call.
        Stream<Site> byName = flow.loops().leadingTo(site.outermost()).map(Loops.Repetition::site).stream();
        return Stream.concat(
                        flow.loops().around(site, null).stream().map(Loops.Repetition::site),
                        Stream.concat(byName, batches).filter(this::runsWrite))
                .toList();
    }

    private boolean runsWrite(Site call) {
        return functionsOf(call)
                .anyMatch(function -> write.step().site().chain().stream()
                        .anyMatch(link -> link.node().isWithin(function)));
    }

    /** Each batch then holds the whole result. */
    private boolean isInCompleteMode(Operation batches) {
        Operation last = new Operation(batches.site().at(batches.call().endOfChain()), batches.signature());
        return new Access(last, flow).mode().equals(Optional.of("complete"));
    }

    private Stream<Routine> functionsOf(Site call) {
        return call.node() instanceof Call
                ? flow.calls().callbacks(call).stream().flatMap(this::withReferenced)
                : Stream.of();
    }

    /** A method reference is written out as a lambda that calls the method. */
    private Stream<Routine> withReferenced(Frame function) {
        List<Frame> referenced = function.routine() instanceof Lambda lambda && lambda.written() != lambda
                ? flow.calls().callees(new Site(lambda.body(), function))
                : List.of();
        return Stream.concat(Stream.of(function), referenced.stream()).map(Frame::routine);
    }

    private boolean changesIn(Site round, Variable variable) {
        Node loop = round.node();
        return (loop instanceof Loop written && written.element() == variable)
                || functionsOf(round).anyMatch(function -> function.parameters().contains(variable))
                || (variable.isWithin(loop) && variable.parent() instanceof Lambda)
                || variable.assignments().stream().anyMatch(assignment -> assignment.isWithin(loop));
    }

    /** Rows that are the same in each round, or that build on those of the last, are a full rebuild. */
    private Optional<Cause> repetition() {
        List<Site> rounds = rounds();
        if (rounds.isEmpty() || readsTarget()) {
            return Optional.empty();
        }
        Site round = rounds.get(0);
        List<Variable> changing = new Ingredients(List.of(write.data()), flow)
                .variables()
                .filter(variable -> changesIn(round, variable))
                .toList();
        return changing.isEmpty() || changing.stream().anyMatch(variable -> accumulates(variable, round.node()))
                ? Optional.empty()
                : Optional.of(new Cause(
                        "Each round writes other rows to the same place",
                        Position.of(round),
                        "this repeats the write"));
    }

    private boolean accumulates(Variable variable, Node loop) {
        return flow.symbols().typeOf(variable).is(SparkApi.DATASET)
                && !variable.isWithin(loop)
                && variable.assignments().stream()
                        .anyMatch(assignment ->
                                variable.uses().stream().anyMatch(use -> use.isWithin(assignment.value())));
    }

    /** What is read back may be carried into the next write, or be of use only until then. */
    private boolean readsTarget() {
        Node method = write.step().call().methodAround();
        return accesses(step -> Access.isRead(step) && step.call().methodAround() == method && isBeforeNextWrite(step))
                .anyMatch(this::hasSameTarget);
    }

    private boolean isBeforeNextWrite(Operation read) {
        return read.location().isBefore(write.step().location())
                || rounds().stream().anyMatch(round -> read.call().isWithin(round.node()));
    }

    private Optional<Cause> earlierWrite(List<PartitionedOverwrite> all) {
        Node last = write.step().site().outermost().node();
        return all.stream()
                .filter(other -> !other.isInsert() && other.target().isPath(write.target()) && isUnconditional(other))
                .map(other -> other.step().site().outermost())
                .filter(first -> first.node().parent() == last.parent()
                        && first.node().focus().isBefore(last.focus()))
                .findFirst()
                .filter(first -> isUnconditional(write) && isNextStatement(first.node(), last))
                .map(first -> new Cause(
                        "Other rows have just been written to the same place", Position.of(first), "this writes them"));
    }

    private static boolean isUnconditional(PartitionedOverwrite overwrite) {
        List<Site> chain = overwrite.step().site().chain();
        return chain.subList(0, chain.size() - 1).stream()
                .allMatch(call -> CallPaths.deciding(call.node()).isEmpty());
    }

    /** With at most declarations between them, none of which reads the target. */
    private boolean isNextStatement(Node first, Node last) {
        if (!(last.parent() instanceof Block block) || readsTarget()) {
            return false;
        }
        List<Node> statements = block.children();
        return statements.subList(statements.indexOf(first) + 1, statements.indexOf(last)).stream()
                .allMatch(Variable.class::isInstance);
    }
}
