package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An object that is serialized with a task.
 *
 * @param origin where the object is made
 * @param variable the local or field that holds it, if one does
 * @param uses what makes its holder keep it: the mentions of a local or of {@code this}, or a field's declaration
 * @param isCertain false where it may be set only later, or not at all
 * @param proviso what must be so for the holder to have it; costly to tell, and so asked only where it matters
 */
public record Capture(
        Kind kind,
        Site origin,
        @Nullable Variable variable,
        List<Node> uses,
        @Nullable Capture holder,
        boolean isCertain,
        @Nullable BooleanSupplier proviso) {
    /** How the holder refers to it. */
    public enum Kind {
        /** It is the task's function. */
        FUNCTION,
        LOCAL,
        /** The instance that a lambda or an inner class is written in. */
        ENCLOSING,
        /** What a bound method reference is called on. */
        RECEIVER,
        FIELD,
        ELEMENT
    }

    /** Whether it, or an object on the way to it, has a proviso. */
    public boolean isProvisional() {
        return proviso != null || (holder != null && holder.isProvisional());
    }

    public boolean areProvisosMet() {
        return (holder == null || holder.areProvisosMet()) && (proviso == null || proviso.getAsBoolean());
    }

    /** From the task's function down to this object. */
    public List<Capture> chain() {
        List<Capture> chain = holder == null ? new ArrayList<>() : holder.chain();
        chain.add(this);
        return chain;
    }
}
