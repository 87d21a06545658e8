/** Rules about settings and launch scripts. */
@NullMarked
package dev.firebreak.internal.rules.launch;

import org.jspecify.annotations.NullMarked;
