package dev.firebreak.benchmark;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.SarifReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** The folder of checkouts, and the findings of all levels on them. */
final class Corpus {
    private final Path folder;

    Corpus(Path folder) {
        this.folder = folder;
    }

    Path checkout(String name) {
        Path root = folder.resolve(name);
        if (!Files.isDirectory(root)) {
            throw new FirebreakException(root + " is missing; benchmark/run fetch makes it");
        }
        return root;
    }

    /** What the work tree finds. */
    List<Alert> findings(String name) {
        Path root = checkout(name);
        Report report = new Check(new Request(List.of(root)).root(root), RuleSet.load(List.of())).run();
        report.problems().forEach(problem -> System.err.println("benchmark: in " + name + ": " + problem));
        return report.alerts();
    }

    /** What the {@code firebreak.jar} in a folder finds. The report is kept beside it. */
    List<Alert> findingsOf(Path build, Project project) throws IOException, InterruptedException {
        Path stored = build.resolve(project.name() + "-" + project.commit() + ".sarif");
        if (!Files.exists(stored)) {
            Path part = Files.createTempFile(build, project.name(), ".part");
            String root = checkout(project.name()).toString();
            int status = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-XX:-DontCompileHugeMethods",
                            "-jar",
                            build.resolve("firebreak.jar").toString(),
                            "check",
                            root,
                            "--root=" + root,
                            "--level=note",
                            "--format=sarif",
                            "--output=" + part)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .waitFor();
            if (status > 1 || Files.size(part) == 0) {
                Files.delete(part);
                throw new FirebreakException("the jar in " + build + " failed on " + project.name());
            }
            Files.move(part, stored, StandardCopyOption.ATOMIC_MOVE);
        }
        return SarifReader.read(stored).alerts();
    }
}
