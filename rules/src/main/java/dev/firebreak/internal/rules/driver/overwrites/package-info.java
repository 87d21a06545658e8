/** Internal: the rule {@code overwrite-of-input}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.driver.overwrites;

import org.jspecify.annotations.NullMarked;
