/** Reads shell scripts as far as their commands' words. Nothing is run. */
@NullMarked
package dev.firebreak.internal.launch.shell;

import org.jspecify.annotations.NullMarked;
