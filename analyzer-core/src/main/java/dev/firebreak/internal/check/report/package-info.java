/** Internal: the outcome of a check, and its form as SARIF. */
@NullMarked
package dev.firebreak.internal.check.report;

import org.jspecify.annotations.NullMarked;
