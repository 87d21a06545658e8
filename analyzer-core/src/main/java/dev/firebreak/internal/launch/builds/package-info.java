/** Reads Maven, sbt and Gradle builds as far as their dependencies and fat jars. Nothing is run or downloaded. */
@NullMarked
package dev.firebreak.internal.launch.builds;

import org.jspecify.annotations.NullMarked;
