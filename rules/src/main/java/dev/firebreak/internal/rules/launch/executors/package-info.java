/** Internal: the rule {@code executor-sizing}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.launch.executors;

import org.jspecify.annotations.NullMarked;
