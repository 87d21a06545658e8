package dev.firebreak.internal.check.engine;

import dev.firebreak.api.Problem;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.NameIndex;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.Snapshot;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a finding of each Spark file that could not be checked. */
final class UncheckedFiles {
    static final List<String> SPARK_NAMES = Texts.words("spark SparkSession SparkContext JavaSparkContext SparkConf");

    private static final Pattern SPARK = Pattern.compile("(?i)spark");
    private static final Pattern DIRECTIVE = Pattern.compile("(?://+|/\\*+|#+|<!--)[ \\t]*firebreak:ignore.*");
    private static final int CHUNK = 1 << 20;

    private final Path root;
    private final Snapshot snapshot;
    private final @Nullable Charset encoding;
    private final NameIndex index;
    private final Predicate<String> isJob;

    /** @param isJob whether a file of code names anything that a rule asks about */
    UncheckedFiles(Path root, Snapshot snapshot, @Nullable Charset encoding, NameIndex index, Predicate<String> isJob) {
        this.root = root;
        this.snapshot = snapshot;
        this.encoding = encoding;
        this.index = index;
        this.isJob = isJob;
    }

    /** @param known the suppressions of the files that were parsed */
    Outcome of(List<Problem> problems, Rule rule, List<Suppression> known) {
        Drafts drafts = new Drafts(rule);
        List<Span> directives = new ArrayList<>();
        Set<String> reaching = problems.isEmpty() ? Set.of() : index.reaching(SPARK_NAMES.toArray(String[]::new));
        Set<String> seen = new HashSet<>();
        for (Problem problem : problems) {
            String path = problem.path();
            if (FileKind.of(path) == null || !seen.add(path)) {
                continue;
            }
            SourceFile file = read(path);
            if (concernsSpark(file, reaching)) {
                drafts.warning(lineOf(file, problem.line()), "This file was not fully checked: " + cause(problem) + ".")
                        .advice(
                                "A fault in it would pass unseen. Mend the cause, or exclude the file if it is not meant to run.");
                if (known.stream().noneMatch(one -> one.written().path().equals(path))) {
                    directives.addAll(directivesIn(file));
                }
            }
        }
        return new Outcome(drafts.all(), Suppression.inComments(directives));
    }

    private static String cause(Problem problem) {
        String cause = problem.cause().replaceFirst("\\.$", "");
        return cause.startsWith("the ") ? cause : "it " + cause;
    }

    private SourceFile read(String path) {
        return new SourceFile(
                path,
                Objects.requireNonNullElse(Language.of(path), Language.OTHER),
                Texts.decode(snapshot.read(root, path, new Problems(failure -> {})), encoding));
    }

    /** Code counts only if every run parses it, so that a file alone and with its project get the same finding. */
    private boolean concernsSpark(SourceFile file, Set<String> reaching) {
        String path = file.path();
        if (file.text().isEmpty()) {
            return mayMentionSpark(new File(root.toFile(), path));
        }
        if (FileKind.of(path) != FileKind.CODE) {
            return Stream.of(new File(path).getName(), file.text()).anyMatch(SPARK.asPredicate());
        }
        boolean isShellScript = file.language() == Language.SCALA && index.mentions(path, "sc") && isJob.test(path);
        return isShellScript
                || SPARK_NAMES.stream().anyMatch(name -> index.mentions(path, name))
                || (reaching.contains(path) && (isJob.test(path) || index.looksBroken(path)));
    }

    /** For a file that is too large to hold, or cannot be opened. Nothing clears the latter. */
    private static boolean mayMentionSpark(File file) {
        if (!file.isFile()) {
            return false;
        }
        try (InputStream in = new FileInputStream(file)) {
            String tail = "";
            for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                String text = tail + new String(chunk, StandardCharsets.ISO_8859_1);
                if (SPARK.matcher(text).find()) {
                    return true;
                }
                tail = text.substring(Math.max(0, text.length() - "spark".length()));
            }
            return false;
        } catch (IOException unreadable) {
            return true;
        }
    }

    private static Span lineOf(SourceFile file, int wanted) {
        int line = Math.max(1, Math.min(wanted, file.lineCount()));
        String text = file.line(line);
        int start = file.offsetOf(line, 1 + text.length() - text.stripLeading().length());
        return new Span(file, start, start + text.strip().length());
    }

    /** With no tree, only the text can tell. */
    private static List<Span> directivesIn(SourceFile file) {
        return DIRECTIVE
                .matcher(file.text())
                .results()
                .map(match -> new Span(file, match.start(), match.end()))
                .toList();
    }
}
