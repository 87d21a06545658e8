/** Internal: what a job does: its operations, lineage, tasks and merges. */
@NullMarked
package dev.firebreak.internal.spark;

import org.jspecify.annotations.NullMarked;
