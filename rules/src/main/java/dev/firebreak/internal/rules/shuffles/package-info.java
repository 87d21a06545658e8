/** Internal: rules on shuffles and partitions. */
@NullMarked
package dev.firebreak.internal.rules.shuffles;

import org.jspecify.annotations.NullMarked;
