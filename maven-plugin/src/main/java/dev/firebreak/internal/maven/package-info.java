/** The Maven goal. */
@NullMarked
package dev.firebreak.internal.maven;

import org.jspecify.annotations.NullMarked;
