/** Internal: where values come from and where they go, across variables, fields, calls and files. */
@NullMarked
package dev.firebreak.internal.code.flow;

import org.jspecify.annotations.NullMarked;
