/** Internal: the rule {@code prefer-tree-reduce}, with all that serves it alone. */
@NullMarked
package dev.firebreak.internal.rules.driver.trees;

import org.jspecify.annotations.NullMarked;
