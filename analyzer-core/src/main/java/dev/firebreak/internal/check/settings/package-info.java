/** Internal: {@code firebreak.toml}. */
@NullMarked
package dev.firebreak.internal.check.settings;

import org.jspecify.annotations.NullMarked;
