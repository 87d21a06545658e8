/** Internal: the SonarQube plugin. */
@NullMarked
package dev.firebreak.internal.sonar;

import org.jspecify.annotations.NullMarked;
