package dev.firebreak.internal.check.engine;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Place;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sources whose trailing comments say which findings they must get; {@link dev.firebreak.api.RuleTester} gives the notation. */
public final class MarkedSources {
    private static final Pattern MARKER = Pattern.compile(
            "\\s*(?://|#|<!--)\\s*(expect|note|quiet|clean):\\s*([a-z0-9-]+(?:\\s*,\\s*[a-z0-9-]+)*)\\s*(?:-->)?\\s*$");

    private enum Kind {
        EXPECT,
        NOTE,
        QUIET,
        CLEAN
    }

    private record Marker(Kind kind, String rule, String path, int line) {
        boolean isAt(Place place) {
            return place.path().equals(path) && place.line() == line;
        }

        boolean answers(Alert alert) {
            boolean takesEvidence = kind == Kind.EXPECT || kind == Kind.NOTE;
            return alert.ruleId().equals(rule)
                    && (isAt(alert.place())
                            || (takesEvidence && alert.evidence().stream().anyMatch(shown -> isAt(shown.place()))));
        }

        boolean isMetBy(List<Level> levels) {
            return switch (kind) {
                case EXPECT -> levels.stream().anyMatch(level -> level != Level.NOTE);
                case NOTE -> levels.contains(Level.NOTE);
                case QUIET -> levels.stream().allMatch(Level.NOTE::equals);
                case CLEAN -> levels.isEmpty();
            };
        }
    }

    private final Map<String, String> unmarked = new TreeMap<>();
    private final List<Marker> markers = new ArrayList<>();

    public MarkedSources(Map<String, String> files) {
        new TreeMap<>(files).forEach(this::read);
    }

    public static MarkedSources in(Path folder) {
        Map<String, String> files = new HashMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(ProjectRoot.relative(folder, file), Texts.decode(Files.readAllBytes(file)));
            }
        } catch (IOException e) {
            throw new FirebreakException("cannot read " + folder + ": " + Texts.reason(e), e);
        }
        return new MarkedSources(files);
    }

    private void read(String path, String text) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        for (int i = 0; i < lines.size(); i++) {
            Matcher match = MARKER.matcher(lines.get(i));
            if (match.find()) {
                Kind kind = Kind.valueOf(match.group(1).toUpperCase(Locale.ROOT));
                for (String rule : Texts.words(match.group(2).replace(',', ' '))) {
                    markers.add(new Marker(kind, rule, path, i + 1));
                }
                lines.set(i, lines.get(i).substring(0, match.start()));
            }
        }
        unmarked.put(path, String.join("\n", lines) + "\n");
    }

    /** @throws AssertionError with all that is wrong */
    public void verify(RuleSet rules) {
        if (markers.isEmpty()) {
            throw new AssertionError("no marker in " + unmarked.keySet());
        }
        markers.forEach(marker -> rules.named(marker.rule()));
        Report report = check(rules);
        List<String> wrong = new ArrayList<>();
        report.problems().forEach(problem -> wrong.add(Summary.line(problem)));
        for (Marker marker : markers) {
            List<Level> levels = report.alerts().stream()
                    .filter(marker::answers)
                    .map(Alert::level)
                    .toList();
            if (!marker.isMetBy(levels)) {
                wrong.add(marker.path() + ":" + marker.line() + ": marked "
                        + marker.kind().name().toLowerCase(Locale.ROOT) + ": " + marker.rule() + ", but got "
                        + levels.stream().map(Level::label).toList());
            }
        }
        report.alerts().stream()
                .filter(this::isUnexpected)
                .forEach(alert ->
                        wrong.add(alert.place().label() + ": unexpected " + alert.ruleId() + ": " + alert.message()));
        if (!wrong.isEmpty()) {
            throw new AssertionError(String.join("\n", wrong));
        }
    }

    private boolean isUnexpected(Alert alert) {
        return alert.level() != Level.NOTE
                && markers.stream().anyMatch(marker -> marker.rule().equals(alert.ruleId()))
                && markers.stream().noneMatch(marker -> marker.answers(alert));
    }

    private Report check(RuleSet rules) {
        try {
            Path root = Files.createTempDirectory("firebreak");
            try {
                stage(root);
                return new Check(new Request(List.of(root)).root(root), rules).run();
            } finally {
                delete(root);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void stage(Path root) throws IOException {
        for (Map.Entry<String, String> file : unmarked.entrySet()) {
            Path copy = root.resolve(file.getKey()).normalize();
            if (!copy.startsWith(root)) {
                throw new FirebreakException("the path " + file.getKey() + " leads out of the project");
            }
            Files.createDirectories(copy.getParent());
            Files.writeString(copy, file.getValue());
        }
    }

    private static void delete(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
