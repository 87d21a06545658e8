/** Internal: how a job combines records: what it does with groups, and what its merge functions are like. */
@NullMarked
package dev.firebreak.internal.spark.merging;

import org.jspecify.annotations.NullMarked;
