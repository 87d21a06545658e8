/** Rewrites for findings. Unlike rules, these know each language's spelling. Each gives nothing unless its conditions are established. */
@NullMarked
package dev.firebreak.internal.check.fixes;

import org.jspecify.annotations.NullMarked;
