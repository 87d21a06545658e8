package dev.firebreak.api;

import java.util.List;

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

    /** Looks at one Java or Scala file. */
    default void check(SparkFile file, Findings findings) {}

    /** Looks at one application's settings. Only the findings in the file being checked count, so each is given once. */
    default void check(SparkApplication application, Findings findings) {}

    /** What users can set for it. */
    default List<RuleOption<?>> options() {
        return List.of();
    }
}
