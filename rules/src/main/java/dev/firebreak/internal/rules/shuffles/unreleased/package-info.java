/** Internal: the rule {@code cache-never-released}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.unreleased;

import org.jspecify.annotations.NullMarked;
