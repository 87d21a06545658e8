/** Internal: reports as people read them. */
@NullMarked
package dev.firebreak.internal.check.render;

import org.jspecify.annotations.NullMarked;
