/** Internal: the rule {@code shared-unsafe-object}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.unsafe;

import org.jspecify.annotations.NullMarked;
