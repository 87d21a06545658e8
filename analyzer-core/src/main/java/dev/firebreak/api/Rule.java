package dev.firebreak.api;

/**
 * A check. Firebreak finds rules with {@link java.util.ServiceLoader}, and calls one instance from many threads, so a
 * rule keeps no state.
 */
public interface Rule {
    /** Lower-case words joined by hyphens, such as {@code no-cartesian}. */
    String id();

    /** One line that says what is wrong. */
    String title();

    /** The level of most of its findings. */
    Level level();

    /** Markdown for {@code explain} and for SARIF's help. */
    default String page() {
        return title();
    }

    void check(SparkFile file, Findings findings);
}
