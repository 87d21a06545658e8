/** Internal: the two rules on accumulators, with all that serves them alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.accumulators;

import org.jspecify.annotations.NullMarked;
