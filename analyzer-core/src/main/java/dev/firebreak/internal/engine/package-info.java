/** Internal: runs the rules over a project. */
@NullMarked
package dev.firebreak.internal.engine;

import org.jspecify.annotations.NullMarked;
