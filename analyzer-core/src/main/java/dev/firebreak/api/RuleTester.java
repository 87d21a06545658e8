package dev.firebreak.api;

import dev.firebreak.internal.check.engine.MarkedSources;
import dev.firebreak.internal.check.engine.RuleSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Holds a rule against marked sources, from any test framework. A marker is a trailing comment on the line that it
 * speaks of, and is removed before the rule sees the file:
 *
 * <ul>
 *   <li>{@code expect: ID}: a warning or error has its place or evidence here
 *   <li>{@code note: ID}: the same, for a note
 *   <li>{@code quiet: ID}: no warning or error has its place here
 *   <li>{@code clean: ID}: no finding has its place here
 * </ul>
 *
 * Any other warning or error of a rule that a marker names is a failure, and so are sources with no marker.
 */
public final class RuleTester {
    private RuleTester() {}

    /**
     * Checks a folder as a project of its own, under its {@code firebreak.toml} if it has one.
     *
     * @throws AssertionError with each marker that is not met
     */
    public static void verify(Rule rule, Path folder) {
        MarkedSources.in(folder).verify(RuleSet.load(List.of()).with(rule));
    }

    /** The same, for files that are given by their paths and texts. */
    public static void verify(Rule rule, Map<String, String> files) {
        new MarkedSources(files).verify(RuleSet.load(List.of()).with(rule));
    }
}
