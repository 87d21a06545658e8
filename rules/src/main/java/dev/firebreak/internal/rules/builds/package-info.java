/** Rules about builds. */
@NullMarked
package dev.firebreak.internal.rules.builds;

import org.jspecify.annotations.NullMarked;
