/** Internal: the one tree that Java and Scala are lowered into. Nodes compare by identity. */
@NullMarked
package dev.firebreak.internal.code.tree;

import org.jspecify.annotations.NullMarked;
