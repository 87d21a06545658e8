package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Variable;

/**
 * A change that a task makes to its own copy of something that the driver reads afterwards.
 *
 * @param variable names what is changed
 * @param shown the write as the user sees it: for a captured object, the call on it that leads to the change
 */
public record LostWrite(
        Task task, Mutation mutation, Variable variable, Site shown, Site read, Kind kind, boolean isStatic) {
    /** What the write is meant to work out. */
    public enum Kind {
        COUNT,
        WHOLE_SUM,
        REAL_SUM,
        COLLECTION,
        OTHER
    }
}
