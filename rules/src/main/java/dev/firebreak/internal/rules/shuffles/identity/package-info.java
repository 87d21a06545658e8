/** Internal: the rule {@code identity-hash-key}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.identity;

import org.jspecify.annotations.NullMarked;
