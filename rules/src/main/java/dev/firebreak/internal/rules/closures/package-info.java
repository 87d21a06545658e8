/** Internal: rules on what task functions capture and change, and on shared variables. */
@NullMarked
package dev.firebreak.internal.rules.closures;

import org.jspecify.annotations.NullMarked;
