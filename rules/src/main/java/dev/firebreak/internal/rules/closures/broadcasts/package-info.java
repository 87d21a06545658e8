/** Internal: the two rules on what is broadcast, with all that serves them alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.broadcasts;

import org.jspecify.annotations.NullMarked;
