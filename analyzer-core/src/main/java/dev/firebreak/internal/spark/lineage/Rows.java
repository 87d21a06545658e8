package dev.firebreak.internal.spark.lineage;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.code.flow.Site;
import org.jspecify.annotations.Nullable;

/**
 * How many rows a dataset can have, and why.
 *
 * @param cause the source that it grows with, the step that reduced it, or where the trail ends
 * @param isGrouped whether a row holds all the values of its key
 */
public record Rows(Size size, @Nullable Site cause, boolean isGrouped) {
    static final Rows FEW = new Rows(Size.BOUNDED, null, false);

    static Rows of(Size size, Site cause) {
        return new Rows(size, cause, false);
    }

    public boolean is(Size wanted) {
        return size == wanted;
    }

    /** Whether nothing in the code limits or reduces them. */
    public boolean mayBeLarge() {
        return size == Size.UNBOUNDED || size == Size.UNKNOWN;
    }

    Rows max(Rows other) {
        return other.size.compareTo(size) > 0 || cause == null ? other : this;
    }

    Rows min(Rows other) {
        return other.size.compareTo(size) < 0 ? other : this;
    }

    /** No more than a step allows. */
    Rows atMost(Size limit, Site step) {
        return size.compareTo(limit) > 0 ? of(limit, step) : new Rows(size, cause, false);
    }
}
