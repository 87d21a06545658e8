/** What a real run measured at a place in the code. */
@NullMarked
package dev.firebreak.internal.spark.runs;

import org.jspecify.annotations.NullMarked;
