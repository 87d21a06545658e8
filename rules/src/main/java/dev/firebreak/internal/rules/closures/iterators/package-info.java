/** Internal: the rules about the iterators that a task is given and returns. */
@NullMarked
package dev.firebreak.internal.rules.closures.iterators;

import org.jspecify.annotations.NullMarked;
