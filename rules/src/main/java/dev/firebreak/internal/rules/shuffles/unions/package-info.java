/** The rule {@code union-in-loop}. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.unions;

import org.jspecify.annotations.NullMarked;
