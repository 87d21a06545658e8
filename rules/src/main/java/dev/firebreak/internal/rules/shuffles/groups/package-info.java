/** Internal: the rule {@code group-by-key-aggregation}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.groups;

import org.jspecify.annotations.NullMarked;
