package dev.firebreak.internal.code.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** Patterns in the syntax of {@code .gitignore}, matched against paths relative to their own folder. */
public final class PathPatterns {
    private final List<FastIgnoreRule> rules = new ArrayList<>();

    public PathPatterns(List<String> patterns) {
        for (String pattern : patterns) {
            if (!pattern.isBlank() && !pattern.startsWith("#")) {
                rules.add(new FastIgnoreRule(pattern));
            }
        }
    }

    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** What the last pattern that speaks of exactly this path says, if any does. */
    Optional<Boolean> verdict(String path, boolean isFolder) {
        for (int i = rules.size() - 1; i >= 0; i--) {
            if (rules.get(i).isMatch(path, isFolder, true)) {
                return Optional.of(rules.get(i).getResult());
            }
        }
        return Optional.empty();
    }

    /** Whether a file, or a folder with its last slash, is matched, itself or through a folder above it. The nearest verdict wins. */
    public boolean covers(String file) {
        Optional<Boolean> verdict = file.endsWith("/") ? Optional.empty() : verdict(file, false);
        for (int end = file.lastIndexOf('/'); verdict.isEmpty() && end > 0; end = file.lastIndexOf('/', end - 1)) {
            verdict = verdict(file.substring(0, end), true);
        }
        return verdict.orElse(false);
    }
}
