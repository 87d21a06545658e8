/** Measures Firebreak on public projects. Internal: no part of the product or its API. */
@NullMarked
package dev.firebreak.benchmark;

import org.jspecify.annotations.NullMarked;
