/** Internal: the rule {@code unstable-generated-id}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.ids;

import org.jspecify.annotations.NullMarked;
