/** Internal: rules on what a job brings to the driver, and on what it makes the driver do. */
@NullMarked
package dev.firebreak.internal.rules.driver;

import org.jspecify.annotations.NullMarked;
