/** Internal: the rule {@code redundant-shuffle}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.redundant;

import org.jspecify.annotations.NullMarked;
