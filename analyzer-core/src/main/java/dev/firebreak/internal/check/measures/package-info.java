/** Ties what runs measured to calls in the code, and stores it in a form that outlives edits. */
@NullMarked
package dev.firebreak.internal.check.measures;

import org.jspecify.annotations.NullMarked;
