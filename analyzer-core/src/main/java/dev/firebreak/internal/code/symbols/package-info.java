/** Internal: what names mean and what types expressions have, without a build or jars. */
@NullMarked
package dev.firebreak.internal.code.symbols;

import org.jspecify.annotations.NullMarked;
