/** Internal: the functions that Spark runs on executors, what is shipped with them, and what they write. */
@NullMarked
package dev.firebreak.internal.spark.tasks;

import org.jspecify.annotations.NullMarked;
