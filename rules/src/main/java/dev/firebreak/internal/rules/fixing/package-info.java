/** Internal: the conditions and edits that several rules' fixes share. */
@NullMarked
package dev.firebreak.internal.rules.fixing;

import org.jspecify.annotations.NullMarked;
