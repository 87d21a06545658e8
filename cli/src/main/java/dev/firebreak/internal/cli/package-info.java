/** Internal: the command line. */
@NullMarked
package dev.firebreak.internal.cli;

import org.jspecify.annotations.NullMarked;
