/** The one public package: {@link dev.firebreak.api.Rule} to write a rule, {@link dev.firebreak.api.Firebreak} to run a check. */
@NullMarked
package dev.firebreak.api;

import org.jspecify.annotations.NullMarked;
