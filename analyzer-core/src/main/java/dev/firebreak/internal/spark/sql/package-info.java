/** Lowers SQL text to the query tree, through Spark's own grammar. Nothing here is loaded until there is SQL to read. */
@NullMarked
package dev.firebreak.internal.spark.sql;

import org.jspecify.annotations.NullMarked;
