/** Internal: the rule {@code partitioner-lost}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.lost;

import org.jspecify.annotations.NullMarked;
