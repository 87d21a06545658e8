package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The programs that ask for a fix get one. {@code FixesIT} runs the results, which needs Spark. */
class FixProgramsTest {
    private static final Path PROGRAMS = Path.of("../test-fixtures/fixes");

    @Test
    void safeFixesChangeEveryProgramThatAsksForOne() throws IOException {
        assertThat(changed(Run.of("check", PROGRAMS, "--root", PROGRAMS, "--diff")))
                .containsAll(marked("// must-fix"));
    }

    @Test
    void unsafeFixesChangeEveryProgramThatAsksForOne() throws IOException {
        assertThat(changed(Run.of("check", PROGRAMS, "--root", PROGRAMS, "--diff", "--unsafe-fixes")))
                .containsAll(marked("// must-fix"))
                .containsAll(marked("// must-fix-unsafe"));
    }

    private static List<Path> changed(Run diff) {
        assertThat(diff.status()).as(diff.err()).isEqualTo(1);
        String header = "+++ b/";
        return diff.out()
                .lines()
                .filter(line -> line.startsWith(header))
                .map(line -> PROGRAMS.resolve(line.substring(header.length())))
                .toList();
    }

    private static List<Path> marked(String marker) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(PROGRAMS)) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                if (Files.readAllLines(path).contains(marker)) {
                    found.add(path);
                }
            }
        }
        assertThat(found).isNotEmpty();
        return found;
    }
}
