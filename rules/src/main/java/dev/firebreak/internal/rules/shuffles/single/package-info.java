/** Internal: the rule {@code single-partition}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.single;

import org.jspecify.annotations.NullMarked;
