package dev.firebreak.internal.check.settings;

import dev.firebreak.api.Level;
import dev.firebreak.api.Rule;
import dev.firebreak.api.RuleOption;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.spark.lineage.StatedSizes;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A project's choices.
 *
 * @param selected the only rules to run; empty for all
 * @param baseline relative to the project root
 * @param measurements the same
 */
public record Settings(
        Set<String> selected,
        Set<String> ignored,
        Map<String, Level> levels,
        Map<RuleOption<?>, Object> options,
        Scope scope,
        @Nullable SparkVersion sparkVersion,
        @Nullable String baseline,
        FailOn failOn,
        boolean strict,
        @Nullable Cluster cluster,
        @Nullable String measurements,
        StatedSizes sizes) {
    public static final Settings DEFAULT = new Settings(
            Set.of(),
            Set.of(),
            Map.of(),
            Map.of(),
            new Scope(List.of(), List.of(), false, null, Map.of()),
            null,
            null,
            FailOn.WARNING,
            false,
            null,
            null,
            StatedSizes.NONE);

    /** Which files are checked, and how they are read. The patterns are those of {@code .gitignore}. */
    public record Scope(
            List<String> include,
            List<String> exclude,
            boolean includeTests,
            @Nullable Charset encoding,
            Map<String, List<String>> excludeByRule) {}

    public boolean runs(String rule) {
        return (selected.isEmpty() || selected.contains(rule)) && !ignored.contains(rule);
    }

    @SuppressWarnings("unchecked") // A value is read as its option's kind says.
    public <T> T get(RuleOption<T> option) {
        return (T) options.getOrDefault(option, option.standard());
    }

    /** A level set for a rule leaves its notes alone, unless notes are what it mostly gives. */
    public Level levelOf(Rule rule, Level found) {
        return found == Level.NOTE && rule.level() != Level.NOTE ? found : levels.getOrDefault(rule.id(), found);
    }

    /** With the command line's lists: selecting rules replaces the file's choice, and ignoring adds to it. */
    public Settings withRules(List<String> select, List<String> ignore) {
        Set<String> off = new HashSet<>(ignore);
        if (select.isEmpty()) {
            off.addAll(ignored);
        }
        return new Settings(
                select.isEmpty() ? selected : Set.copyOf(select),
                off,
                levels,
                options,
                scope,
                sparkVersion,
                baseline,
                failOn,
                strict,
                cluster,
                measurements,
                sizes);
    }
}
