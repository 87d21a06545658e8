/** Reads Spark's event logs as a stream, into figures for their call sites. */
@NullMarked
package dev.firebreak.internal.logs;

import org.jspecify.annotations.NullMarked;
