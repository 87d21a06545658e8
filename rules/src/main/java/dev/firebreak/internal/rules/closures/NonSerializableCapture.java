package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.tasks.Capture;
import dev.firebreak.internal.tasks.Serializability;
import dev.firebreak.internal.tasks.Task;
import dev.firebreak.internal.tree.ClassDecl;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Variable;
import java.util.List;
import java.util.stream.Collectors;

/** A task's function holds something that Java serialization refuses. */
public final class NonSerializableCapture extends BuiltInRule {
    public NonSerializableCapture() {
        super("non-serializable-capture", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Task task : model.tasks()) {
            for (Serializability.Refusal refusal : model.serializability().among(model.captures(task))) {
                // A context that the task itself uses is the concern of driver-api-in-closure.
                if (refusal.kind() != Serializability.Kind.CONTEXT
                        || model.driverApiIn(task).isEmpty()) {
                    report(task, refusal, model, findings);
                }
            }
        }
    }

    private static void report(Task task, Serializability.Refusal refusal, SparkModel model, Drafts findings) {
        List<Capture> chain = refusal.capture().chain();
        String links = chain.stream()
                .skip(1)
                .map(link -> " -> " + describe(link, model.serializability().typeName(link)))
                .collect(Collectors.joining());
        Draft finding = findings.error(
                        model.usesOf(refusal.capture(), task).get(0).focus(),
                        "Task not serializable: " + task.label() + links + why(refusal))
                .evidence(
                        task.operation().location(),
                        Labels.code(task.operation().name()) + " serializes its function, with all that it holds");
        for (Capture link : chain) {
            Variable variable = link.variable();
            if (link.kind() == Capture.Kind.FUNCTION) {
                finding.evidence(link.origin(), "the function is made here");
            } else if (link.kind() == Capture.Kind.ENCLOSING) {
                Node use = link.uses().get(0);
                finding.evidence(
                        use.focus(),
                        use instanceof ClassDecl
                                ? "an inner class always holds the object that it is made in"
                                : "this needs the enclosing object");
            } else if (variable != null) {
                finding.evidence(variable.focus(), Labels.of(variable) + " is declared here");
            }
        }
        ClassDecl type = refusal.declaration();
        if (type != null && !type.name().isEmpty()) {
            finding.evidence(type.focus(), Labels.of(type) + " does not implement `Serializable`");
        }
        finding.advice(advice(refusal))
                .fix(model.fixes().captures().toLocals(refusal.capture(), task, model.serializability()::maySerialize));
    }

    private static String describe(Capture link, String type) {
        Variable variable = link.variable();
        String name = variable == null ? Labels.of(link.uses().get(0)) : Labels.of(variable);
        return switch (link.kind()) {
                    case ENCLOSING -> "`this`";
                    case FIELD -> "field " + name;
                    case ELEMENT -> "an element";
                    default -> name;
                }
                + (type.isEmpty() ? "" : " (" + type + ")");
    }

    private static String why(Serializability.Refusal refusal) {
        String subject = refusal.capture().holder() == null ? " is" : ", which is";
        return subject
                + switch (refusal.kind()) {
                    case LAMBDA ->
                        " built on a lambda for " + Labels.code(refusal.type())
                                + ", an interface that is not Serializable.";
                    case VIEW ->
                        " the view that " + Labels.code(refusal.type()) + " gives, and that is not Serializable.";
                    default ->
                        refusal.capture().holder() == null && !refusal.type().isEmpty()
                                ? " a " + Labels.code(refusal.type()) + ", which is not Serializable."
                                : " not Serializable.";
                };
    }

    private static String advice(Serializability.Refusal refusal) {
        Capture capture = refusal.capture();
        if (refusal.kind() == Serializability.Kind.LAMBDA) {
            return "Cast the lambda to `(" + refusal.type()
                    + "<...> & Serializable)`, or use a class that implements both.";
        }
        if (refusal.kind() == Serializability.Kind.VIEW) {
            return "Copy it into a collection of its own before the function captures it.";
        }
        return switch (capture.kind()) {
            case ENCLOSING ->
                capture.uses().get(0) instanceof ClassDecl
                        ? "Use a lambda or a static nested class, which do not hold the enclosing object."
                        : "Copy the fields that the function needs into local variables, and make the methods that it calls static or members of an `object`.";
            case FIELD ->
                "Mark the field transient and create its value on first use, or keep its holder out of the function.";
            case RECEIVER ->
                "A bound method reference holds its receiver. Write a lambda that finds or creates the object itself.";
            case FUNCTION -> "Make its class implement `Serializable`.";
            default ->
                "Create it inside the function, once for each partition with `mapPartitions` or `foreachPartition`"
                        + (refusal.declaration() == null ? "." : "; or make its class implement `Serializable`.");
        };
    }
}
