/** Internal: the rule {@code with-column-in-loop}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.columns;

import org.jspecify.annotations.NullMarked;
