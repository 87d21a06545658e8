/** Lays out executors on a cluster. */
@NullMarked
package dev.firebreak.internal.launch.sizing;

import org.jspecify.annotations.NullMarked;
