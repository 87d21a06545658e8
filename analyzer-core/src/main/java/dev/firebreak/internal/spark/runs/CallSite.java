package dev.firebreak.internal.spark.runs;

import org.jspecify.annotations.Nullable;

/**
 * A call as an event log names it.
 *
 * @param file its name alone
 * @param packageName null where no stack shows it
 */
public record CallSite(
        String method, String file, int line, @Nullable String packageName) {}
