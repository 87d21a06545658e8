/** Internal: the machines, Spark releases and sizes that a launch is measured against. */
@NullMarked
package dev.firebreak.internal.launch.cluster;

import org.jspecify.annotations.NullMarked;
