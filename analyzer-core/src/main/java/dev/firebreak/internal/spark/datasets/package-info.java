/** Lowers the Dataset and Column APIs to the query tree, and follows views and columns through it. */
@NullMarked
package dev.firebreak.internal.spark.datasets;

import org.jspecify.annotations.NullMarked;
