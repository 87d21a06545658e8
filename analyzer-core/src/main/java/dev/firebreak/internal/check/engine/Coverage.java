package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.code.project.PathPatterns;
import dev.firebreak.internal.code.project.ProjectRoot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which of a project's files, and which rules in them, the settings and the command line ask for. */
final class Coverage {
    private static final PathPatterns NONE = new PathPatterns(List.of());

    private final Settings.Scope scope;
    private final String prefix;
    private final PathPatterns include;
    private final PathPatterns exclude;
    private final PathPatterns excludeOfRun;
    private final Map<String, PathPatterns> excludeByRule = new HashMap<>();

    Coverage(Settings.Scope scope, List<String> excludedByRun, String prefix) {
        this.scope = scope;
        this.prefix = prefix;
        include = new PathPatterns(scope.include());
        exclude = new PathPatterns(scope.exclude());
        excludeOfRun = new PathPatterns(excludedByRun);
        scope.excludeByRule().forEach((rule, patterns) -> excludeByRule.put(rule, new PathPatterns(patterns)));
    }

    boolean wants(String path) {
        return (include.isEmpty() || include.covers(path))
                && !exclude.covers(path)
                && !excludeOfRun.covers(prefix + path);
    }

    boolean wants(String rule, String path) {
        return !excludeByRule.getOrDefault(rule, NONE).covers(path);
    }

    /** A notice for each pattern of the settings that matches none of the paths. */
    List<String> idlePatterns(Collection<String> paths) {
        String file = prefix + ProjectRoot.SETTINGS_FILE + ": ";
        List<String> notices = new ArrayList<>(idle(file + "`include`", scope.include(), paths));
        notices.addAll(idle(file + "`exclude`", scope.exclude(), paths));
        scope.excludeByRule()
                .forEach((rule, patterns) -> notices.addAll(idle(file + "`exclude` of " + rule, patterns, paths)));
        return notices;
    }

    static List<String> idle(String holder, List<String> patterns, Collection<String> paths) {
        return patterns.stream()
                .filter(pattern -> {
                    PathPatterns one = new PathPatterns(List.of(pattern.replaceFirst("^!", "")));
                    return !one.isEmpty() && paths.stream().noneMatch(one::covers);
                })
                .map(pattern -> holder + " has the pattern `" + pattern + "`, which matches nothing")
                .toList();
    }
}
