/** Internal: the rule {@code partitioner-without-equals}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.partitioners;

import org.jspecify.annotations.NullMarked;
