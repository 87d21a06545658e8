/** Internal: the rule {@code datetime-pattern}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.driver.dates;

import org.jspecify.annotations.NullMarked;
