/** Internal: the rule {@code count-for-emptiness}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.emptiness;

import org.jspecify.annotations.NullMarked;
