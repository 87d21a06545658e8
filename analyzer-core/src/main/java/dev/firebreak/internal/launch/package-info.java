/** Internal: how a job is built, configured and started. */
@NullMarked
package dev.firebreak.internal.launch;

import org.jspecify.annotations.NullMarked;
