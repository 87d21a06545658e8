/** Questions about a job's graph as a whole: what is computed again, shuffled again, or never used. */
@NullMarked
package dev.firebreak.internal.spark.jobs;

import org.jspecify.annotations.NullMarked;
