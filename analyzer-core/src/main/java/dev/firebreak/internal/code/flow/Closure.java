package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.tree.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Something callable, with what it was made from.
 *
 * @param scope the frame in which its free variables live
 * @param self the object that a method is called on
 */
public record Closure(
        Routine routine, Frame scope, @Nullable Site self) {}
