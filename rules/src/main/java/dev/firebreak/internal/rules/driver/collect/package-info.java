/** Internal: the rule {@code unbounded-collect}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.driver.collect;

import org.jspecify.annotations.NullMarked;
