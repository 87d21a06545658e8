/** Internal: where values come from and where they go, across variables, fields, calls and files. Knows no Spark. */
@NullMarked
package dev.firebreak.internal.flow;

import org.jspecify.annotations.NullMarked;
