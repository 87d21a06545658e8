/** Internal: source text and positions in it. */
@NullMarked
package dev.firebreak.internal.source;

import org.jspecify.annotations.NullMarked;
