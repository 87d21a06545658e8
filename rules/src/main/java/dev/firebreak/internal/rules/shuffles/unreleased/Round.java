package dev.firebreak.internal.rules.shuffles.unreleased;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;

/**
 * Code that runs again and again.
 *
 * @param driver the loop, or the call that is given the function
 * @param scope the loop or the function
 */
record Round(Site driver, Node scope, Kind kind) {
    /** The longest first. */
    enum Kind {
        STREAM,
        LONG_LOOP,
        /** A method that calls itself with a new Dataset. */
        RECURSION,
        /** One round for each element of a collection of unknown size. */
        LIST
    }
}
