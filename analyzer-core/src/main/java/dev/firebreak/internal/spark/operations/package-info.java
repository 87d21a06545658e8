/** Internal: Spark's API as a table, and the calls that match its rows. */
@NullMarked
package dev.firebreak.internal.spark.operations;

import org.jspecify.annotations.NullMarked;
