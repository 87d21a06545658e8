/** The rules that compare the names of columns. */
@NullMarked
package dev.firebreak.internal.rules.driver.names;

import org.jspecify.annotations.NullMarked;
