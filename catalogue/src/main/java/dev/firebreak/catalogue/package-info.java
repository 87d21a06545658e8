/** Writes the catalogue of Spark's settings. Internal: no part of the product or its API. */
@NullMarked
package dev.firebreak.catalogue;

import org.jspecify.annotations.NullMarked;
