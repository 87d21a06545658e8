package dev.firebreak.internal.rules.shuffles.identity;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A shuffle key is hashed by its identity, so equal keys do not meet. */
public final class IdentityHashKey extends BuiltInRule {
    private record Reported(Type key, Draft finding) {}

    public IdentityHashKey() {
        super("identity-hash-key", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        HashedKeys keys = new HashedKeys(model);
        Map<Node, Reported> byStep = new HashMap<>();
        for (Operation step : model.operations()) {
            IdentityHashes.Part part = keys.faultOf(step).orElse(null);
            if (part == null) {
                continue;
            }
            Type key = keys.keyOf(step);
            Optional<Reported> earlier = keys.stepsBefore(step)
                    .flatMap(before -> Stream.ofNullable(byStep.get(before.call())))
                    .filter(reported -> reported.key().equals(key))
                    .findFirst();
            if (earlier.isPresent()) {
                earlier.get().finding().occurrence(step.location(), "the same key is hashed again here");
            } else {
                byStep.put(step.call(), new Reported(key, report(step, key, part, model, findings)));
            }
        }
    }

    private static Draft report(Operation step, Type key, IdentityHashes.Part part, SparkModel model, Drafts findings) {
        boolean isHarmlessToday = part.kind() == IdentityHashes.Kind.ENUM && runsInOneJvm(model.launches());
        Draft finding = findings.report(
                        isHarmlessToday ? Level.NOTE : Level.ERROR,
                        step.location(),
                        "The key of " + Labels.code(step.name()) + (part.type().equals(key) ? " is " : " holds ")
                                + harm(part))
                .advice(advice(part));
        Variable field = part.field();
        if (field != null) {
            finding.evidence(field.focus(), "the key's hash takes in this field");
        }
        ClassDecl decl = part.type().decl();
        if (decl != null) {
            finding.evidence(decl.focus(), "it is declared here");
        }
        return finding;
    }

    private static boolean runsInOneJvm(List<Launch> launches) {
        return !launches.isEmpty() && launches.stream().allMatch(Launch::isLocal);
    }

    private static String harm(IdentityHashes.Part part) {
        String name = Labels.code(part.type().simpleName());
        return switch (part.kind()) {
            case ARRAY ->
                "an array, which is hashed by its identity. Equal keys stay apart, unless Spark refuses the job.";
            case ENUM ->
                "the Java enum " + name
                        + ", whose hash can differ from one JVM to the next. Executors send equal keys to different partitions.";
            case CLASS -> "the class " + name + ", which has no `hashCode`. Equal keys stay apart.";
            case UNEQUAL -> "the class " + name + ", which has a `hashCode` but no `equals`. Equal keys stay apart.";
        };
    }

    private static String advice(IdentityHashes.Part part) {
        return switch (part.kind()) {
            case ARRAY ->
                "Put a value that is compared by its contents in the array's place: a list of the elements, or for bytes their Base64 text.";
            case ENUM -> "Put the constant's `name()` in its place, and get it back with `valueOf` after the shuffle.";
            case CLASS, UNEQUAL ->
                "Give the class `equals` and `hashCode` over the same fields, or key by a tuple of those fields.";
        };
    }
}
