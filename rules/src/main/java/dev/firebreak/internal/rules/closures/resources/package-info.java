/** Internal: the rule {@code per-record-resource}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.closures.resources;

import org.jspecify.annotations.NullMarked;
