package dev.firebreak.internal.rules.fixing;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.launch.submit.Launch;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Tells which values survive {@code spark.serializer}, whether that is Java's or Kryo. */
public final class Shipping {
    private static final Set<String> CONTAINERS = Texts.wordSet("Array List Vector Seq Set Map Option");

    private final Supplier<List<Launch>> launches;

    public Shipping(Supplier<List<Launch>> launches) {
        this.launches = launches;
    }

    /** Strings, numbers and tuples of them, which nothing can change and each serializer takes. */
    public static boolean isPlain(Type type) {
        if (type.is("Tuple")) {
            return type.simpleName().startsWith("Tuple")
                    && !type.args().isEmpty()
                    && type.args().stream().allMatch(Shipping::isPlain);
        }
        return type.isScalar() && !List.of("Number", "CharSequence").contains(type.simpleName());
    }

    /** Of sending the driver a record that never left its executor before. */
    Assurance ofRecord(Type record) {
        if (needsRegistration()) {
            return record.is("String") ? Assurance.ESTABLISHED : Assurance.HARMFUL;
        }
        return ofValue(record);
    }

    private static Assurance ofValue(Type type) {
        if (isPlain(type)) {
            return Assurance.ESTABLISHED;
        }
        if (type.is("SqlRow") || (type.decl() != null && isMarkedSerializable(type.decl()))) {
            return Assurance.OPEN;
        }
        boolean isTuple = type.simpleName().startsWith("Tuple");
        if (type.decl() != null || type.args().isEmpty() || !(isTuple || CONTAINERS.contains(type.simpleName()))) {
            return Assurance.HARMFUL;
        }
        // The class behind a collection's interface may be a view.
        return Assurance.worst(type.args().stream().map(Shipping::ofValue))
                .and(Assurance.establishedIf(isTuple || type.simpleName().equals("Array")));
    }

    private static boolean isMarkedSerializable(ClassDecl type) {
        return (type.is(Modifier.DATA) && type.language().hasUniformAccess())
                || type.shape().supertypes().stream()
                        .anyMatch(base -> base.simpleName().equals("Serializable"));
    }

    /** Kryo then refuses every class that the job has had no reason to register. */
    public boolean needsRegistration() {
        return launches.get().stream().anyMatch(launch -> launch.mayBeOn("spark.kryo.registrationRequired"));
    }

    /** A Spark Connect session has no context, and so no broadcasts. */
    public boolean usesConnect(Unit unit) {
        return unit.mentions("remote").stream().anyMatch(node -> node instanceof Call call && call.receiver() != null)
                || launches.get().stream()
                        .anyMatch(launch -> launch.get("spark.remote").isPresent());
    }

    public boolean mayUseKryo() {
        return launches.get().stream()
                .anyMatch(launch -> launch.get("spark.serializer").isPresent()
                        && !launch.text("spark.serializer").endsWith("JavaSerializer"));
    }
}
