/** Internal: the rules on Structured Streaming, with all that serves them alone. */
@NullMarked
package dev.firebreak.internal.rules.driver.streams;

import org.jspecify.annotations.NullMarked;
