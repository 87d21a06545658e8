package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.project.ProjectRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the rules for tests. */
final class Checks {
    static final RuleSet RULES = RuleSet.load(List.of());

    private Checks() {}

    static Report of(Path root) {
        return new Check(new Request(List.of(root)).root(root), RULES).run();
    }

    /** Each as {@code path:line:column rule level}. */
    static List<String> findings(Path root) {
        Report report = of(root);
        assertThat(report.problems()).isEmpty();
        return report.alerts().stream()
                .map(alert -> alert.place().label() + " " + alert.ruleId() + " "
                        + alert.level().label())
                .toList();
    }

    static void write(Path root, String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
    }

    static List<String> filesUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> ProjectRoot.relative(folder, file))
                    .sorted()
                    .toList();
        }
    }
}
