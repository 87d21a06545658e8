/** Which columns a Dataset has, and what a column's name can refer to. */
@NullMarked
package dev.firebreak.internal.spark.schemas;

import org.jspecify.annotations.NullMarked;
