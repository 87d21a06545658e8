/** Loops on the driver that run a job for each key or column. */
@NullMarked
package dev.firebreak.internal.rules.driver.perkey;

import org.jspecify.annotations.NullMarked;
