package dev.firebreak.internal.check.model;

/** A rule whose findings are about a cost, so that a measurement can settle their level. */
public interface Weighed {
    /** Which figure tells the cost. */
    enum By {
        RESULT,
        SHUFFLE,
        REPETITION,
        TIME
    }

    By weighedBy();
}
