/** Internal: the rule {@code skewed-key}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.skew;

import org.jspecify.annotations.NullMarked;
