package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.MarkedSources;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds the rules to the markers in {@code test-fixtures/cases}; that folder's README explains them. */
class MarkedCasesTest {
    private static final Path CASES = Path.of("../test-fixtures/cases");

    @TestFactory
    Stream<DynamicTest> everyMarkerIsMet() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.filter(Files::isDirectory).sorted().toList().stream()
                    .map(folder -> dynamicTest(
                            folder.getFileName().toString(),
                            () -> MarkedSources.in(folder).verify(Checks.RULES)));
        }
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
