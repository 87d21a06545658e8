package dev.firebreak.internal.sonar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firebreak.internal.code.project.ProjectRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sonar.api.batch.fs.InputFile;
import org.sonar.api.batch.fs.internal.TestInputFileBuilder;
import org.sonar.api.batch.sensor.internal.SensorContextTester;
import org.sonar.api.batch.sensor.issue.ExternalIssue;
import org.sonar.api.issue.impact.SoftwareQuality;
import org.sonar.api.utils.MessageException;

/**
 * Runs the sensor on the current folder for {@code .ci/test-gates}, and prints its issues. It exits with 1 where the
 * documented quality gate would fail, and with 2 where the scan does.
 */
final class SensorRun {
    private SensorRun() {}

    public static void main(String[] args) throws IOException {
        SensorContextTester context = indexed(Path.of("").toRealPath());
        try {
            new FirebreakSensor().execute(context);
        } catch (MessageException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
        context.allExternalIssues().forEach(issue -> System.out.println(describe(issue)));
        boolean fails = context.allExternalIssues().stream()
                .anyMatch(issue -> issue.impacts().containsKey(SoftwareQuality.RELIABILITY));
        System.exit(fails ? 1 : 0);
    }

    private static SensorContextTester indexed(Path base) throws IOException {
        SensorContextTester context = SensorContextTester.create(base);
        context.fileSystem().setEncoding(UTF_8);
        try (Stream<Path> all = Files.walk(base)) {
            for (Path file : all.filter(path -> Files.isRegularFile(path) && !path.startsWith(base.resolve(".git")))
                    .toList()) {
                context.fileSystem()
                        .add(new TestInputFileBuilder("project", ProjectRoot.relative(base, file))
                                .setModuleBaseDir(base)
                                .setContents(Files.readString(file))
                                .build());
            }
        }
        return context;
    }

    private static String describe(ExternalIssue issue) {
        InputFile file = (InputFile) issue.primaryLocation().inputComponent();
        return file + ":" + issue.primaryLocation().textRange().start().line() + " " + issue.ruleId();
    }
}
