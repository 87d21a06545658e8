/** The language server: findings, fixes and what the model knows, for the text in an editor. */
@NullMarked
package dev.firebreak.internal.server;

import org.jspecify.annotations.NullMarked;
