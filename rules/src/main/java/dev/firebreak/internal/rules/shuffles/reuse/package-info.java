/** Internal: the rule {@code uncached-reuse}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.reuse;

import org.jspecify.annotations.NullMarked;
