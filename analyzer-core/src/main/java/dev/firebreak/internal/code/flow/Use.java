package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.tree.Node;

/**
 * A place where a value is consumed.
 *
 * @param operand the expression that gives the value there
 */
public record Use(Role role, Node consumer, Site operand) {
    /** What the consumer does with the value. */
    public enum Role {
        /** Calls a method on it, or reads a field. */
        RECEIVER,
        /** Indexes or calls it, as Scala's {@code xs(i)} and {@code f(x)} do. */
        APPLIED,
        /** Passes it to code that is not in the project. */
        ARGUMENT,
        ITERATED,
        /** Is the target of {@code +=} or the like. */
        UPDATED,
        /** Gives it as the result of a lambda, or of a method that a library calls. */
        RESULT,
        DISCARDED,
        /** Anything that cannot be followed. */
        ESCAPES
    }

    public Site site() {
        return operand.at(consumer);
    }
}
