/** Internal: the rule {@code closure-mutates-driver-state}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.writes;

import org.jspecify.annotations.NullMarked;
