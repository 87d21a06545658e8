/** Internal: the rule {@code unmarked-random-udf}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.random;

import org.jspecify.annotations.NullMarked;
