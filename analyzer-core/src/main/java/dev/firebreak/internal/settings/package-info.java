/** Internal: {@code firebreak.toml}. */
@NullMarked
package dev.firebreak.internal.settings;

import org.jspecify.annotations.NullMarked;
