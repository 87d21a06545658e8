package dev.firebreak.internal.rules.closures.serializing;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Captures;
import dev.firebreak.internal.spark.tasks.DriverApi;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A task's function holds something that Java serialization refuses. */
public final class NonSerializableCapture extends BuiltInRule {
    public NonSerializableCapture() {
        super("non-serializable-capture", Level.ERROR, Concern.CORRECTNESS);
    }

    /** @param use where the task's function shows it */
    private record Sighting(Task task, Serializability.Refusal refusal, Span use) {}

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Map<Span, Draft> byPlace = new HashMap<>();
        for (List<Sighting> sightings : byCause(model)) {
            Sighting shown = sightings.stream()
                    .filter(sighting -> !byPlace.containsKey(sighting.use()))
                    .findFirst()
                    .orElse(sightings.get(0));
            Draft earlier = byPlace.get(shown.use());
            if (earlier != null) {
                Capture capture = shown.refusal().capture();
                Variable field = capture.kind() == Capture.Kind.FIELD ? capture.variable() : null;
                earlier.evidence(
                        (field != null ? field : capture.origin().node()).focus(),
                        "it also holds this, which is not Serializable");
                continue;
            }
            Draft finding = report(shown.use(), shown.task(), shown.refusal(), model, findings);
            byPlace.put(shown.use(), finding);
            sightings.stream()
                    .map(Sighting::use)
                    .distinct()
                    .filter(use -> !use.equals(shown.use()))
                    .forEach(use -> finding.evidence(use, "this function holds it too"));
        }
    }

    private static Collection<List<Sighting>> byCause(SparkModel model) {
        Map<Object, List<Sighting>> byCause = new LinkedHashMap<>();
        for (Task task : model.tasks()) {
            for (Serializability.Refusal refusal : Serializability.in(model).among(model.allCaptures(task))) {
                // A context that the task itself uses is the concern of driver-api-in-closure.
                if (refusal.kind() != Serializability.Kind.CONTEXT
                        || new DriverApi(model.flow()).usedBy(task).isEmpty()) {
                    Span use = Captures.shownAt(
                                    refusal.capture(), task, model.flow().symbols())
                            .get(0)
                            .focus();
                    byCause.computeIfAbsent(cause(refusal, use), key -> new ArrayList<>())
                            .add(new Sighting(task, refusal, use));
                }
            }
        }
        return byCause.values();
    }

    /** A field or a view is mended once, however many functions hold it; anything else at each function. */
    private static Object cause(Serializability.Refusal refusal, Span use) {
        Capture capture = refusal.capture();
        if (refusal.kind() == Serializability.Kind.VIEW || refusal.kind() == Serializability.Kind.LAZY_MAP) {
            return capture.origin().node();
        }
        Capture named = capture;
        while (named.kind() == Capture.Kind.ELEMENT && named.holder() != null) {
            named = named.holder();
        }
        Variable field = named.kind() == Capture.Kind.FIELD ? named.variable() : null;
        return field != null ? field : use;
    }

    private static Draft report(
            Span place, Task task, Serializability.Refusal refusal, SparkModel model, Drafts findings) {
        List<Capture> chain = refusal.capture().chain();
        String links = chain.stream()
                .skip(1)
                .map(link -> " -> " + describe(link, Serializability.in(model).typeName(link)))
                .collect(Collectors.joining());
        Draft finding = findings.error(place, "Task not serializable: " + task.label() + links + why(refusal))
                .evidence(
                        task.operation().location(),
                        Labels.code(task.operation().name()) + " serializes its function, with all that it holds");
        for (Capture link : chain) {
            Variable variable = link.variable();
            if (link.kind() == Capture.Kind.FUNCTION) {
                finding.evidence(link.origin(), "the function is made here");
            } else if (link.kind() == Capture.Kind.ENCLOSING) {
                Node use = link.uses().get(0);
                finding.evidence(use.focus(), whyEnclosing(use, model));
            } else if (link.kind() == Capture.Kind.ELEMENT && link.proviso() != null) {
                finding.evidence(link.uses().get(0).focus(), "the element is added here");
            } else if (variable != null) {
                finding.evidence(variable.focus(), Labels.of(variable) + " is declared here");
            }
        }
        ClassDecl type = refusal.declaration();
        if (type != null && !type.name().isEmpty()) {
            finding.evidence(type.focus(), Labels.of(type) + " does not implement `Serializable`");
        }
        if (refusal.kind() == Serializability.Kind.VIEW || refusal.kind() == Serializability.Kind.LAZY_MAP) {
            finding.evidence(refusal.capture().origin(), "the view is made here");
        }
        return finding.advice(advice(refusal, task, model))
                .fix(new CaptureFixes(model.flow().symbols())
                        .toLocals(refusal.capture(), task, Serializability.in(model)::maySerialize));
    }

    private static String whyEnclosing(Node use, SparkModel model) {
        if (use instanceof ClassDecl) {
            return "an inner class always holds the object that it is made in";
        }
        return Serializability.in(model).takesImplicitMember(use)
                ? "this is passed an implicit value that the enclosing object holds"
                : "this needs the enclosing object";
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
                    case LAZY_MAP ->
                        " built on the view that " + Labels.code(refusal.type()) + " gives" + madeIn(refusal.capture())
                                + ", and in Scala 2.12 that is not Serializable.";
                    default ->
                        refusal.capture().holder() == null && !refusal.type().isEmpty()
                                ? " a " + Labels.code(refusal.type()) + ", which is not Serializable."
                                : " not Serializable.";
                };
    }

    /** Names the class that makes an object, where that is in another file than the function. */
    private static String madeIn(Capture capture) {
        Node made = capture.origin().node();
        ClassDecl maker = made.enclosingClass();
        boolean isFar = made.unit() != capture.chain().get(0).uses().get(0).unit();
        return isFar && maker != null && !maker.name().isEmpty() ? " in " + Labels.of(maker) : "";
    }

    private static String advice(Serializability.Refusal refusal, Task task, SparkModel model) {
        return switch (refusal.kind()) {
            case LAMBDA ->
                "Cast the lambda to `(" + refusal.type()
                        + "<...> & Serializable)`, or use a class that implements both.";
            case VIEW -> "Copy it into a collection of its own before the function captures it.";
            case LAZY_MAP ->
                "Add `.map(identity)` after " + Labels.code(refusal.type())
                        + ", which builds a real map. On an immutable map `toMap` only returns the view.";
            case ENTRY -> "Read the entry's key and value into local variables, and use those in the function.";
            case CONTEXT ->
                "Only the driver can use it. Keep it out of the function, or mark the field that holds it transient.";
            default -> adviceByPlace(refusal, task, model);
        };
    }

    private static String adviceByPlace(Serializability.Refusal refusal, Task task, SparkModel model) {
        Capture capture = refusal.capture();
        if (refusal.type().equals("Configuration") && refusal.declaration() == null) {
            return "Wrap it in Spark's `SerializableConfiguration` on the driver, and read that one's `value` in the function.";
        }
        String orMark = refusal.declaration() == null ? "." : "; or make its class implement `Serializable`.";
        return switch (capture.kind()) {
            case ENCLOSING -> enclosingAdvice(capture.uses().get(0), model);
            case FIELD -> fieldAdvice(requireNonNull(capture.variable())) + orMark;
            case RECEIVER ->
                "A bound method reference holds its receiver. Write a lambda that finds or creates the object itself.";
            case FUNCTION -> "Make its class implement `Serializable`.";
            case ELEMENT ->
                "Give the function only the plain values that it needs, and not what holds this element" + orMark;
            case LOCAL ->
                "Create it inside the function"
                        + (task.operation().has(SparkTrait.UDF)
                                        || task.operation().has(SparkTrait.PARTITION)
                                ? ""
                                : ", once for each partition with `mapPartitions` or `foreachPartition`")
                        + orMark;
        };
    }

    private static String enclosingAdvice(Node use, SparkModel model) {
        if (use instanceof ClassDecl) {
            return "Use a lambda or a static nested class, which do not hold the enclosing object.";
        }
        return Serializability.in(model).takesImplicitMember(use)
                ? "Declare the implicit value inside the function, or copy it into a local variable and pass that explicitly."
                : "Copy the fields that the function needs into local variables, and make the methods that it calls static or members of an `object`.";
    }

    private static String fieldAdvice(Variable field) {
        String change = field.is(Modifier.LAZY)
                ? "Mark the field `@transient`, so that each copy makes its own value"
                : "Mark the field transient and create its value on first use";
        return change + ", or keep its holder out of the function";
    }
}
