/** Lays out executors on a cluster. */
@NullMarked
package dev.firebreak.internal.sizing;

import org.jspecify.annotations.NullMarked;
