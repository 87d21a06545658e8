/** Internal: running a check: settings, what rules are given, edits and reports. */
@NullMarked
package dev.firebreak.internal.check;

import org.jspecify.annotations.NullMarked;
