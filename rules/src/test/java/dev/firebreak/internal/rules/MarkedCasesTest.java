package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.firebreak.api.Level;
import dev.firebreak.internal.engine.Check;
import dev.firebreak.internal.engine.Request;
import dev.firebreak.internal.report.Alert;
import dev.firebreak.internal.report.Place;
import dev.firebreak.internal.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds the rules to the markers in {@code test-fixtures/cases}; that folder's README explains them. */
class MarkedCasesTest {
    private static final Path CASES = Path.of("../test-fixtures/cases");
    private static final Pattern MARKER = Pattern.compile(
            "\\s*(?://|#|<!--)\\s*(expect|note|quiet|clean):\\s*([a-z-]+(?:\\s*,\\s*[a-z-]+)*)\\s*(?:-->)?\\s*$");

    private record Marker(String kind, String rule, String path, int line) {
        boolean isAt(Place place) {
            return place.path().equals(path) && place.line() == line;
        }

        boolean wantsFinding() {
            return kind.equals("expect") || kind.equals("note");
        }

        boolean isMetBy(List<Level> levels) {
            return switch (kind) {
                case "clean" -> levels.isEmpty();
                case "quiet" -> levels.stream().allMatch(Level.NOTE::equals);
                default -> levels.stream().anyMatch(level -> (level == Level.NOTE) == kind.equals("note"));
            };
        }

        boolean answers(Alert alert) {
            return alert.ruleId().equals(rule)
                    && (isAt(alert.place())
                            || (wantsFinding()
                                    && alert.evidence().stream().anyMatch(evidence -> isAt(evidence.place()))));
        }
    }

    @TestFactory
    Stream<DynamicTest> everyMarkerIsMet(@TempDir Path staging) throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.filter(Files::isDirectory).sorted().toList().stream()
                    .map(folder -> dynamicTest(
                            folder.getFileName().toString(),
                            () -> judge(folder, staging.resolve(folder.getFileName()))));
        }
    }

    private static void judge(Path folder, Path root) throws IOException {
        List<Marker> markers = stage(folder, root);
        Report report = Checks.of(root);
        assertThat(markers).isNotEmpty();
        assertThat(report.problems()).isEmpty();
        List<String> wrong = new ArrayList<>();
        for (Marker marker : markers) {
            Checks.RULES.named(marker.rule());
            List<Level> levels = report.alerts().stream()
                    .filter(marker::answers)
                    .map(Alert::level)
                    .toList();
            if (!marker.isMetBy(levels)) {
                wrong.add(marker + " got " + levels);
            }
        }
        for (Alert alert : report.alerts()) {
            boolean isMentioned =
                    markers.stream().anyMatch(marker -> marker.rule().equals(alert.ruleId()));
            if (isMentioned
                    && alert.level() != Level.NOTE
                    && markers.stream().noneMatch(marker -> marker.answers(alert))) {
                wrong.add("false alarm " + alert.ruleId() + " " + alert.place().label());
            }
        }
        assertThat(wrong).as(folder.toString()).isEmpty();
    }

    private static List<Marker> stage(Path folder, Path root) throws IOException {
        List<Marker> markers = new ArrayList<>();
        for (String path : Checks.filesUnder(folder)) {
            List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve(path)));
            for (int i = 0; i < lines.size(); i++) {
                Matcher match = MARKER.matcher(lines.get(i));
                if (match.find()) {
                    for (String rule : match.group(2).split(",")) {
                        markers.add(new Marker(match.group(1), rule.strip(), path, i + 1));
                    }
                    lines.set(i, lines.get(i).substring(0, match.start()));
                }
            }
            Checks.write(root, path, String.join("\n", lines) + "\n");
        }
        return markers;
    }

    @Test
    void aFileCheckedAloneGetsTheFindingsOfTheWholeProject() throws IOException {
        List<Alert> whole = Checks.of(CASES).alerts();
        assertThat(whole).isNotEmpty();
        for (String path : Checks.filesUnder(CASES)) {
            Report alone = new Check(new Request(List.of(CASES.resolve(path))).root(CASES), Checks.RULES).run();
            assertThat(alone.alerts())
                    .as(path)
                    .isEqualTo(whole.stream()
                            .filter(alert -> alert.place().path().equals(path))
                            .toList());
        }
    }

    @Test
    void threadsChangeNothing() {
        assertThat(new Check(new Request(List.of(CASES)).root(CASES).threads(8), Checks.RULES)
                        .run()
                        .alerts())
                .isEqualTo(new Check(new Request(List.of(CASES)).root(CASES).threads(1), Checks.RULES)
                        .run()
                        .alerts());
    }
}
