/** Internal: the rules {@code heavy-cached-records} and {@code java-serialization}. */
@NullMarked
package dev.firebreak.internal.rules.shuffles.records;

import org.jspecify.annotations.NullMarked;
