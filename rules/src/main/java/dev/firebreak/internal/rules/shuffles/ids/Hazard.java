package dev.firebreak.internal.rules.shuffles.ids;

import dev.firebreak.api.Level;
import dev.firebreak.internal.spark.query.Position;
import org.jspecify.annotations.Nullable;

/**
 * A step that needs a generated value to be the same each time it is computed.
 *
 * @param other the value that it must agree with; itself where a retry computes it again
 * @param earlier the other step that computes it, if there is one
 * @param isDoubtful whether the code leaves open that a difference does harm, or can arise
 */
record Hazard(
        Kind kind, Position step, Id id, Id other, @Nullable Position earlier, boolean isDoubtful) {
    /** The plainest first. */
    enum Kind {
        /** Two branches match their rows by it. */
        MATCHED,
        /** Both sides of a join bring it along. */
        MIXED,
        /** Two jobs hand it out. */
        HANDED_OUT,
        /** Two filters divide the rows by it. */
        SPLIT,
        /** It chooses a row's partition. */
        SHUFFLED
    }

    static Hazard matched(Position step, Id id, Id other) {
        // Two dense numberings do agree where both sides keep their order.
        boolean areRanks = !id.isSameAs(other) && id.is(Id.Mark.RANKED) && other.is(Id.Mark.RANKED);
        return new Hazard(Kind.MATCHED, step, id, other, null, areRanks);
    }

    /** Rows that are read in a fixed order get the same values again. */
    static Hazard shuffled(Position step, Id id) {
        boolean isDoubtful = id.maker().shuffle() == null || id.is(Id.Mark.STANDS_IN) || id.is(Id.Mark.RANKED);
        return new Hazard(Kind.SHUFFLED, step, id, id, null, isDoubtful);
    }

    boolean isCached() {
        return id.isCachedWith(other);
    }

    Level level() {
        return isDoubtful || isCached() ? Level.NOTE : Level.WARNING;
    }
}
