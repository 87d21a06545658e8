/** Internal: reading Java and Scala. This wing knows no particular library. */
@NullMarked
package dev.firebreak.internal.code;

import org.jspecify.annotations.NullMarked;
