/** What each Spark release knows: its settings, its command line and the libraries that it ships. */
@NullMarked
package dev.firebreak.internal.launch.catalogue;

import org.jspecify.annotations.NullMarked;
