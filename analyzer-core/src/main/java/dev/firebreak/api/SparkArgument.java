package dev.firebreak.api;

import java.util.List;
import java.util.Optional;

/** One argument of a call. Its value is followed through constants, variables and helpers. Not for others to implement. */
public interface SparkArgument {
    Location location();

    /** Where the code fixes it: a {@code String}, {@code Long}, {@code Double}, {@code Boolean} or {@code Character}. */
    Optional<Object> constant();

    default Optional<Long> whole() {
        return constant().filter(Long.class::isInstance).map(Long.class::cast);
    }

    default Optional<String> text() {
        return constant().filter(String.class::isInstance).map(String.class::cast);
    }

    /**
     * The names of the library constants that it can be, as {@code MEMORY_ONLY} for {@code StorageLevel.MEMORY_ONLY}.
     * Empty where it can be anything else.
     */
    List<String> names();
}
