/** Internal: the rule {@code driver-only-initialization}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.unset;

import org.jspecify.annotations.NullMarked;
