/** Internal: the rule {@code large-closure-capture}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.large;

import org.jspecify.annotations.NullMarked;
