/** Internal: runs the rules over a project. */
@NullMarked
package dev.firebreak.internal.check.engine;

import org.jspecify.annotations.NullMarked;
