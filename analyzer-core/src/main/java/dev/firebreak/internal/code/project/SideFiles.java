package dev.firebreak.internal.code.project;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Encoding;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Texts;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's scripts, settings files and builds. Safe for many threads; a file is read once, when first asked for. */
public final class SideFiles {
    private static final Pattern DOCKERFILE = Pattern.compile("(?i)(?:.*[._-])?(?:docker|container)file(?:[._-].*)?");
    private static final Pattern SHELL = Pattern.compile("#![^\\r\\n]*\\b(ba|k|z|da)?sh\\b");

    private final Path root;
    private final Snapshot snapshot;
    private final @Nullable Charset encoding;
    private final Problems problems;
    private final Map<FileKind, List<String>> paths;
    private final Map<String, Optional<SourceFile>> texts = new ConcurrentHashMap<>();

    public SideFiles(
            Path root, Snapshot snapshot, Collection<String> all, @Nullable Charset encoding, Problems problems) {
        this.root = root;
        this.snapshot = snapshot;
        this.encoding = encoding;
        this.problems = problems;
        this.paths = all.stream().sorted().collect(Collectors.groupingBy(path -> requireNonNull(FileKind.of(path))));
    }

    public List<String> of(FileKind kind) {
        return paths.getOrDefault(kind, List.of());
    }

    /** Empty for a file with no extension that turns out not to be a shell script. */
    public Optional<SourceFile> text(String path) {
        return texts.computeIfAbsent(path, key -> {
            if (!key.substring(key.lastIndexOf('/') + 1).contains(".") && !startsAsScript(key)) {
                return Optional.empty();
            }
            byte[] bytes = snapshot.read(root, key, problems);
            String text = Texts.decode(bytes, encoding);
            if (text.indexOf('\0') >= 0) {
                problems.add(key, 0, "cannot be parsed: it holds binary data, not text");
                return Optional.empty();
            }
            return Optional.of(new SourceFile(
                    key,
                    key.endsWith(".sbt") || key.endsWith(".scala") ? Language.SCALA : Language.OTHER,
                    text,
                    Encoding.hasUtf8Mark(bytes)));
        });
    }

    /** For a file that a build reads, and that is not checked itself. */
    public Optional<SourceFile> textIfPresent(String path) {
        return new File(root.toFile(), path).isFile() ? text(path) : Optional.empty();
    }

    /** @param folder with its last slash; empty for the root */
    public List<String> dockerfilesIn(String folder) {
        File[] found = new File(root.toFile(), folder)
                .listFiles(file -> DOCKERFILE.matcher(file.getName()).matches() && file.isFile());
        return found == null
                ? List.of()
                : Stream.of(found)
                        .map(file -> Texts.decode(snapshot.read(root, folder + file.getName(), problems), encoding))
                        .toList();
    }

    static boolean isDockerfile(String name) {
        return DOCKERFILE.matcher(name).matches();
    }

    private boolean startsAsScript(String path) {
        File file = new File(root.toFile(), path);
        if (!file.isFile()) {
            return false;
        }
        try (InputStream in = new java.io.FileInputStream(file)) {
            return SHELL.matcher(Texts.decode(in.readNBytes(128))).lookingAt();
        } catch (IOException unreadable) {
            // Nothing says that it is a script, so it is not one that went unchecked.
            return false;
        }
    }
}
