/** Internal: the rule {@code unused-transformation}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.unused;

import org.jspecify.annotations.NullMarked;
