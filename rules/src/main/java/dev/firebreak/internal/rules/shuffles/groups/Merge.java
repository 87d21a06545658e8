package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.code.symbols.Type;

/**
 * What {@code reduceByKey} needs in order to do what a function does with a group.
 *
 * @param each the arguments of a {@code mapValues} that comes first, in their brackets; empty for none
 * @param result the type of what is merged
 * @param risk what may change, to follow the fix's title; empty where nothing does
 */
record Merge(String each, String function, Type result, String risk) {
    static final String MOVES_CODE = "which runs the function of each value before the shuffle";

    Merge(String each, String function, Type result) {
        this(each, function, result, "");
    }

    Merge risking(String other) {
        return risk.isEmpty() ? new Merge(each, function, result, other) : this;
    }
}
