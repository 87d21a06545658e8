package dev.firebreak.internal.rules.shuffles.ids;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.jobs.Jobs;
import dev.firebreak.internal.spark.jobs.Paths;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the generated values that two jobs each compute and hand out. */
final class Outputs {
    private static final int MAX_WRITER_CALLS = 30;

    private record Output(Position job, boolean isWrite, String column, Id id) {
        Node place() {
            return job.site().outermost().node();
        }
    }

    private final SparkModel model;
    private final GeneratedColumns columns;
    private final GeneratedFields fields;

    Outputs(SparkModel model, GeneratedColumns columns, GeneratedFields fields) {
        this.model = model;
        this.columns = columns;
        this.fields = fields;
    }

    /** @param keyUses the steps that take a generated value as a key */
    List<Hazard> find(List<Hazard> keyUses) {
        List<Output> outputs = Stream.concat(actions().flatMap(this::outputsOf), inserts())
                .filter(output -> model.isInFile(output.place()))
                .sorted(Comparator.comparing(output -> output.place().focus().line()))
                .toList();
        List<Hazard> found = new ArrayList<>();
        for (int i = 0; i < outputs.size(); i++) {
            Output later = outputs.get(i);
            outputs.subList(0, i).stream()
                    .filter(earlier -> earlier.id().isSameAs(later.id()) && runTogether(earlier, later))
                    .forEach(earlier -> found.add(new Hazard(
                            Hazard.Kind.HANDED_OUT,
                            later.job(),
                            later.id(),
                            earlier.id(),
                            earlier.job(),
                            isDoubtful(earlier, later))));
        }
        keyUses.stream().filter(this::isJoin).forEach(join -> found.addAll(writtenBefore(join, outputs)));
        return found;
    }

    private boolean isJoin(Hazard use) {
        Operation step = model.graph().at(use.step().site());
        return use.kind() == Hazard.Kind.SHUFFLED && step != null && step.effect() == Effect.JOIN;
    }

    /** As where what was written is read back, and joined to the data that it was written from. */
    private List<Hazard> writtenBefore(Hazard join, List<Output> outputs) {
        Output later = new Output(join.step(), false, "", join.id());
        return outputs.stream()
                .filter(write -> write.isWrite() && write.id().isSameAs(join.id()) && runTogether(write, later))
                .filter(write -> write.place().focus().isBefore(later.place().focus()))
                .map(write -> new Hazard(
                        Hazard.Kind.HANDED_OUT,
                        join.step(),
                        join.id(),
                        write.id(),
                        write.job(),
                        isDoubtful(write, later)))
                .toList();
    }

    /** The file's own, and each run of a helper's that a generating step leads to. */
    private Stream<Operation> actions() {
        Stream<Operation> reached = model.operations().stream()
                .filter(this::generates)
                .flatMap(step -> model.jobs().from(step.site()).jobs().stream())
                .map(Jobs.Job::action);
        return Stream.concat(model.operations().stream(), reached)
                .filter(step -> Access.isWrite(step) || step.is("collect", "collectAsList", "collectAsMap"))
                .distinct();
    }

    private boolean generates(Operation step) {
        return step.is("zipWithUniqueId")
                || model.plans().of(step).parts().stream()
                        .flatMap(rows -> rows.expressions().stream())
                        .flatMap(output -> output.parts().stream())
                        .anyMatch(GeneratedColumns::isGenerator);
    }

    private Stream<Output> outputsOf(Operation action) {
        Position job = Position.of(action.site());
        boolean isWrite = Access.isWrite(action);
        if (action.isOn(SparkApi.RDD)) {
            return fields.of(action.input()).stream().map(field -> new Output(job, isWrite, "", field.id()));
        }
        return columns.of(model.plans().held(dataOf(action))).stream()
                .map(column -> new Output(job, isWrite, column.name(), column.id()));
    }

    private Site dataOf(Operation action) {
        Operation step = action;
        for (int i = 0; i < MAX_WRITER_CALLS && step.isOn("SqlWriter"); i++) {
            List<Site> origins = model.flow().origins().of(step.input());
            Operation earlier = origins.isEmpty() ? null : model.graph().at(origins.get(0));
            if (earlier == null) {
                break;
            }
            step = earlier;
        }
        return step.input();
    }

    private Stream<Output> inserts() {
        return model.plans().in(model.unit()).stream()
                .filter(Relation.Insert.class::isInstance)
                .flatMap(insert -> columns.of(insert).stream()
                        .map(column -> new Output(insert.position(), true, column.name(), column.id())));
    }

    private boolean runTogether(Output one, Output other) {
        return one.place() != other.place()
                && one.place().methodAround() == other.place().methodAround()
                && !Paths.areExclusive(one.place(), other.place(), model.flow())
                && !Paths.areExclusive(
                        one.job().site().node(), other.job().site().node(), model.flow())
                && !model.jobs().isForDebugging(one.job().site())
                && !model.jobs().isForDebugging(other.job().site());
    }

    /** Two filtered outputs may share no row, and a random value is seldom a key. */
    private static boolean isDoubtful(Output one, Output other) {
        String name = one.column().toLowerCase(Locale.ROOT);
        return !(one.isWrite() || other.isWrite())
                || (one.id().is(Id.Mark.FILTERED) && other.id().is(Id.Mark.FILTERED))
                || (one.id().maker().isRandom() && !name.endsWith("id") && !name.endsWith("key"));
    }
}
