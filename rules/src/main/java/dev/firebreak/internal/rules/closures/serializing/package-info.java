/** Internal: the rule {@code non-serializable-capture}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.serializing;

import org.jspecify.annotations.NullMarked;
