/** Internal: the rules about conditions that a null keeps from ever being true. */
@NullMarked
package dev.firebreak.internal.rules.driver.nulls;

import org.jspecify.annotations.NullMarked;
