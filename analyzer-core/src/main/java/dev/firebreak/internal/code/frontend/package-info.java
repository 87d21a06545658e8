/** Internal: the parsers, and the lowering of their trees into ours. Nothing else sees a parser. */
@NullMarked
package dev.firebreak.internal.code.frontend;

import org.jspecify.annotations.NullMarked;
