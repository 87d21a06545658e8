/** Internal: the model that built-in rules ask, and how they report. */
@NullMarked
package dev.firebreak.internal.check.model;

import org.jspecify.annotations.NullMarked;
