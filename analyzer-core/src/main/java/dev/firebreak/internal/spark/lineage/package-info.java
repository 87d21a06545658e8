/** Internal: what is known of a dataset from the steps that made it: its size, keys and partitions. */
@NullMarked
package dev.firebreak.internal.spark.lineage;

import org.jspecify.annotations.NullMarked;
