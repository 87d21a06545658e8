/** Internal: the rule {@code reused-hadoop-record}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.hadoop;

import org.jspecify.annotations.NullMarked;
