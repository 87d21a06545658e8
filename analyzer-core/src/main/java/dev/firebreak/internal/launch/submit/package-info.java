/** How jobs are launched: the settings in scripts, files and code, combined as Spark combines them. */
@NullMarked
package dev.firebreak.internal.launch.submit;

import org.jspecify.annotations.NullMarked;
