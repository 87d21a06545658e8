/** Internal: source text and positions in it. */
@NullMarked
package dev.firebreak.internal.code.source;

import org.jspecify.annotations.NullMarked;
