/** Internal: the rule {@code order-lost-in-aggregate}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.ordering;

import org.jspecify.annotations.NullMarked;
