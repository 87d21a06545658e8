/** The one tree that the Column API, expression strings and SQL text are lowered to. */
@NullMarked
package dev.firebreak.internal.spark.query;

import org.jspecify.annotations.NullMarked;
