package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.measures.Digest;
import dev.firebreak.internal.check.settings.FailOn;
import dev.firebreak.internal.code.project.Recall;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to check, and how. Whatever is not set here comes from {@code firebreak.toml}. */
public final class Request {
    /** Is told of each file that has been analyzed, from any thread. */
    public interface Progress {
        void at(int done, int total);
    }

    final List<Path> paths;

    @Nullable
    Path root;

    List<Path> classpath = List.of();
    List<String> select = List.of();
    List<String> ignore = List.of();
    boolean includeTests;
    boolean strict;
    boolean ignoresBaselines;
    boolean pathsFromRepository;
    List<String> exclude = List.of();

    @Nullable
    FailOn failOn;

    @Nullable
    Path baseline;

    @Nullable
    String since;

    @Nullable
    Charset encoding;

    int threads = Runtime.getRuntime().availableProcessors();
    Consumer<Throwable> traces = failure -> {};

    @Nullable
    Digest measurements;

    Recall recall = Recall.NOTHING;
    Progress progress = (done, total) -> {};

    public Request(List<Path> paths) {
        this.paths = List.copyOf(paths);
    }

    public Request root(@Nullable Path folder) {
        root = folder;
        return this;
    }

    public Request classpath(List<Path> entries) {
        classpath = List.copyOf(entries);
        return this;
    }

    public Request rules(List<String> selected, List<String> ignored) {
        select = List.copyOf(selected);
        ignore = List.copyOf(ignored);
        return this;
    }

    public Request includeTests(boolean wanted) {
        includeTests = wanted;
        return this;
    }

    /** Parses every file, and fails on any that cannot be checked, even where the settings do not ask for that. */
    public Request strict(boolean wanted) {
        strict = wanted;
        return this;
    }

    /** Replaces each project's own failing level. */
    public Request failOn(@Nullable FailOn level) {
        failOn = level;
        return this;
    }

    /** Replaces each project's own baseline. */
    public Request baseline(@Nullable Path file) {
        baseline = file;
        return this;
    }

    /** Asks only for the findings that are new against the merge base of HEAD and a git ref. */
    public Request since(@Nullable String ref) {
        since = ref;
        return this;
    }

    public Request ignoreBaselines(boolean wanted) {
        ignoresBaselines = wanted;
        return this;
    }

    /** @param patterns in the syntax of {@code .gitignore}, from the run's root */
    public Request exclude(List<String> patterns) {
        exclude = List.copyOf(patterns);
        return this;
    }

    /** Starts reported paths at the git repository that holds each file. */
    public Request pathsFromRepository(boolean wanted) {
        pathsFromRepository = wanted;
        return this;
    }

    public Request encoding(@Nullable Charset charset) {
        encoding = charset;
        return this;
    }

    public Request threads(int count) {
        threads = count;
        return this;
    }

    /** Is given each unexpected failure. */
    public Request traces(Consumer<Throwable> listener) {
        traces = listener;
        return this;
    }

    /** Replaces each project's own measurements. Its paths start at the run's root. */
    public Request measurements(@Nullable Digest digest) {
        measurements = digest;
        return this;
    }

    /** Lets the check use what an editor holds, and what earlier checks have worked out. */
    public Request recall(Recall earlier) {
        recall = earlier;
        return this;
    }

    public Request progress(Progress listener) {
        progress = listener;
        return this;
    }
}
