package dev.firebreak.internal.code.project;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.frontend.SyntaxException;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Framework;
import dev.firebreak.internal.code.tree.Unit;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** All the sources under a root. Safe for many threads; a file is parsed once, when first asked for. */
public final class Project {

    static final int MAX_BRACKETS = 500;

    private final Path root;
    private final Snapshot snapshot;
    private final @Nullable Charset encoding;
    private final Problems problems;
    private final Workers workers;
    private final NameIndex index;
    private final Framework.Prelude prelude;
    private final List<String> paths;
    private final Map<String, FutureTask<Optional<Unit>>> units = new ConcurrentHashMap<>();

    public Project(
            Path root,
            Snapshot snapshot,
            Collection<String> sources,
            @Nullable Charset encoding,
            Workers workers,
            Problems problems,
            Framework.Prelude prelude) {
        this.prelude = prelude;
        this.root = root;
        this.workers = workers;
        this.snapshot = snapshot;
        this.encoding = encoding;
        this.problems = problems;
        this.paths = sources.stream().sorted().toList();
        this.index = snapshot.index(root, paths, workers.map(paths, path -> snapshot.skim(root, path, problems)));
    }

    public NameIndex index() {
        return index;
    }

    /** The files in which a text occurs. It reads them all, so it is for what the index lacks, as in strings. */
    public List<String> holding(String text) {
        return paths.stream()
                .filter(path -> Texts.decode(snapshot.read(root, path, problems), encoding)
                        .contains(text))
                .toList();
    }

    /** Empty where the file cannot be parsed, which is then on record as a problem. */
    public Optional<Unit> unit(String path) {
        FutureTask<Optional<Unit>> parsing = parsing(path);
        parsing.run();
        try {
            return parsing.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
            problems.add(path, 1, "cannot be parsed", Objects.requireNonNullElse(e.getCause(), e));
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FirebreakException("the check was interrupted", e);
        }
    }

    public List<Unit> units(Collection<String> paths) {
        List<FutureTask<Optional<Unit>>> waiting =
                paths.stream().map(this::parsing).filter(task -> !task.isDone()).toList();
        workers.offer(waiting);
        // Going on to the next file while another thread parses this one keeps both at work.
        waiting.forEach(FutureTask::run);
        return paths.stream().flatMap(path -> unit(path).stream()).toList();
    }

    private FutureTask<Optional<Unit>> parsing(String path) {
        return units.computeIfAbsent(path, key -> new FutureTask<>(() -> parse(key)));
    }

    private Optional<Unit> parse(String path) {
        if (index.deepestBrackets(path) > MAX_BRACKETS) {
            problems.add(path, 0, "has brackets nested over the limit of " + MAX_BRACKETS + " deep");
            return Optional.empty();
        }
        Recall.Parsed parsed = snapshot.parsed(root, path, String.valueOf(encoding), problems, bytes -> {
            SourceFile file = new SourceFile(path, requireNonNull(Language.of(path)), Texts.decode(bytes, encoding));
            try {
                return new Recall.Parsed(FrontEnds.parse(file, prelude), 0, "");
            } catch (SyntaxException e) {
                return new Recall.Parsed(null, e.line(), "cannot be parsed: " + e.getMessage());
            }
        });
        if (parsed.unit() == null) {
            problems.add(path, parsed.line(), parsed.cause());
        }
        return Optional.ofNullable(parsed.unit());
    }
}
