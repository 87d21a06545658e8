/** Internal: reports as people read them. */
@NullMarked
package dev.firebreak.internal.render;

import org.jspecify.annotations.NullMarked;
