package dev.firebreak.internal.rules.closures.large;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.RuleOption;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.rules.fixing.Shipping;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Captures;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A task function captures a large value, where a broadcast belongs. */
public final class LargeClosureCapture extends BuiltInRule {
    private static final RuleOption<Long> MIN_SIZE = RuleOption.size("min-size", 1L << 20);

    /** One broadcast mends all the captures of one value. */
    private record Cause(Node source, @Nullable Variable variable, boolean isCertain) {}

    public LargeClosureCapture() {
        super("large-closure-capture", Level.WARNING, Concern.MEMORY);
    }

    @Override
    public List<RuleOption<?>> options() {
        return List.of(MIN_SIZE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Map<Cause, Draft> reported = new HashMap<>();
        for (Task task : model.tasks()) {
            for (Capture capture : model.captures(task)) {
                new LargeValues(model).of(capture, task, model.option(MIN_SIZE)).ifPresent(bulk -> {
                    List<Node> uses =
                            Captures.shownAt(capture, task, model.flow().symbols());
                    Cause cause = new Cause(bulk.cause().node(), capture.variable(), bulk.isCertain());
                    reported.computeIfAbsent(
                                    cause,
                                    key -> advise(
                                            report(task, capture, bulk, uses, findings), task, capture, bulk, model))
                            .evidence(uses.get(0).focus(), task.label() + " captures it too");
                });
            }
        }
    }

    private static Draft advise(Draft finding, Task task, Capture capture, LargeValue bulk, SparkModel model) {
        if (hasBroadcast(bulk)) {
            return finding.advice("Hand the function the broadcast itself, and call its `value` there.");
        }
        String broadcast = "Broadcast it once, with `sc.broadcast`, and call `value` inside the function. ";
        if (bulk.kind() == LargeValue.Kind.SETTINGS || isChangedBy(task, capture, model.flow())) {
            return finding.advice(broadcast + "An executor's tasks then share it, so copy it before you change it.");
        }
        return finding.advice(broadcast + "Each executor then holds one copy.")
                .fix(new BroadcastFixes(model.flow(), model.taskCode(), new Shipping(model::launches))
                        .toBroadcast(capture));
    }

    /** What the reader sees at the finding, and the field of it that is meant, where those differ. */
    private static String name(Capture capture, Node shown) {
        String held = Labels.of(Objects.requireNonNullElse(capture.variable(), shown));
        boolean isElsewhere = capture.kind() == Capture.Kind.FIELD
                || (capture.variable() != null && capture.variable().unit() != shown.unit());
        boolean isNamed = shown instanceof Call holder && holder.local() instanceof Variable;
        return isElsewhere && isNamed && !held.equals(Labels.of(shown))
                ? Labels.of(shown) + ", through its " + held + ","
                : held;
    }

    private static boolean hasBroadcast(LargeValue bulk) {
        return bulk.kind() == LargeValue.Kind.UNWRAPPED || bulk.kind() == LargeValue.Kind.BROADCAST;
    }

    private static Draft report(Task task, Capture capture, LargeValue bulk, List<Node> uses, Drafts findings) {
        String name = name(capture, uses.get(0));
        Draft finding = findings.report(
                        bulk.isCertain() ? Level.WARNING : Level.NOTE,
                        uses.get(0).focus(),
                        name + " " + why(bulk) + ", and " + task.label()
                                + " captures it. It is serialized again for each stage, and every running task holds its own copy.")
                .evidence(
                        bulk.cause(),
                        switch (bulk.kind()) {
                            case COLLECTED -> "the rows are brought to the driver here";
                            case READ -> "it is read here";
                            case ALLOCATED -> "it is allocated here";
                            case SETTINGS -> "the settings are wrapped here";
                            case UNWRAPPED -> "the value is taken out here, on the driver";
                            case BROADCAST -> "it is broadcast here";
                        });
        for (Capture link : capture.chain()) {
            if (link.kind() == Capture.Kind.FIELD) {
                finding.evidence(
                        link.uses().get(0).focus(),
                        "it is shipped in the field " + Labels.of(link.uses().get(0)));
            } else if (link.kind() == Capture.Kind.ENCLOSING) {
                finding.evidence(link.uses().get(0).focus(), "this captures the enclosing object, with all its fields");
            } else if (link.kind() == Capture.Kind.FUNCTION) {
                finding.evidence(
                        task.operation().location(),
                        Labels.code(task.operation().name()) + " ships the function to the executors");
                if (!link.equals(capture) && link.origin().node() instanceof New) {
                    finding.evidence(link.origin(), "the function is made here");
                }
            }
        }
        uses.stream().skip(1).limit(2).forEach(use -> finding.evidence(use.focus(), "it is used here too"));
        return finding;
    }

    private static String why(LargeValue bulk) {
        return switch (bulk.kind()) {
            case COLLECTED ->
                bulk.isCertain() ? "holds a collected dataset of any size" : "holds collected rows, which may be many";
            case READ -> "is filled from a file, stream or database on the driver";
            case ALLOCATED -> "takes " + ByteSizes.describe(bulk.bytes()) + " or more";
            case SETTINGS -> "holds all of Hadoop's settings";
            case UNWRAPPED -> "is taken out of its broadcast on the driver";
            case BROADCAST -> "has been broadcast already";
        };
    }

    /** Whether a task changes what it has captured, which it could not do safely to a broadcast. */
    private static boolean isChangedBy(Task task, Capture capture, Flow flow) {
        return Mutation.among(task.code(), flow.symbols()).stream()
                .filter(change -> !change.rebinds())
                .flatMap(change -> flow.origins().held(change.target(), true).stream())
                .anyMatch(capture.origin()::mayBe);
    }
}
