/** Internal: the rules on overwrites, with all that serves them alone. */
@NullMarked
package dev.firebreak.internal.rules.driver.overwrites;

import org.jspecify.annotations.NullMarked;
