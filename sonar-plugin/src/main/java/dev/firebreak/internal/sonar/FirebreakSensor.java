package dev.firebreak.internal.sonar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.render.Printable;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.RuleInfo;
import dev.firebreak.internal.check.report.SarifReader;
import dev.firebreak.internal.code.project.ProjectRoot;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sonar.api.batch.sensor.SensorContext;
import org.sonar.api.batch.sensor.SensorDescriptor;
import org.sonar.api.scanner.sensor.ProjectSensor;
import org.sonar.api.utils.MessageException;

/** Gets Firebreak's reports, once for the whole project, and has their findings saved. */
public final class FirebreakSensor implements ProjectSensor {
    private static final Logger LOG = LoggerFactory.getLogger(FirebreakSensor.class);

    @Override
    public void describe(SensorDescriptor descriptor) {
        descriptor.name("Firebreak");
    }

    @Override
    public void execute(SensorContext context) {
        Path base = context.fileSystem().baseDir().toPath();
        String[] given = context.config().getStringArray(FirebreakPlugin.REPORT_PATHS);
        Issues issues = new Issues(context);
        try {
            if (given.length == 0) {
                Check check = new Check(
                        new Request(List.of(base))
                                .encoding(
                                        context.fileSystem().encoding().equals(UTF_8)
                                                ? null
                                                : context.fileSystem().encoding()),
                        RuleSet.load(List.of()));
                // The scanner may know the project by a path with links in it.
                Path root =
                        base.resolve(base.toRealPath().relativize(check.root())).normalize();
                save(check.sinceBaseline(check.run()), List.of(root), issues);
            }
            for (String pattern : given) {
                for (Path file : reports(base, pattern)) {
                    save(SarifReader.read(file), possibleRoots(base, file), issues);
                }
            }
        } catch (FirebreakException | IOException | UncheckedIOException e) {
            // Carrying on would let a gate pass on code that nothing has checked.
            throw MessageException.of("Firebreak: " + Printable.of(String.valueOf(e.getMessage())));
        }
        issues.unplaced()
                .forEach((path, count) -> LOG.info(
                        "Firebreak: left out {} in {}, which is excluded or not under sonar.sources",
                        Summary.count(count, "finding"),
                        Printable.of(path)));
    }

    private static void save(Report report, List<Path> roots, Issues issues) {
        report.problems().forEach(problem -> LOG.warn("Firebreak: {}", Summary.line(problem)));
        // A report's paths all start at one folder: the one under which most of them exist.
        Set<String> paths =
                report.alerts().stream().map(alert -> alert.place().path()).collect(Collectors.toSet());
        Path root = Collections.max(
                roots,
                Comparator.comparingLong(folder -> paths.stream()
                        .filter(path -> new File(folder.toFile(), path).exists())
                        .count()));
        List<RuleInfo> rules = report.rules().get();
        report.alerts().forEach(alert -> issues.save(alert, rules, root));
    }

    private static List<Path> reports(Path base, String pattern) throws IOException {
        if (!pattern.contains("*")) {
            return List.of(base.resolve(pattern));
        }
        org.sonar.api.utils.WildcardPattern wanted = org.sonar.api.utils.WildcardPattern.create(pattern);
        try (Stream<Path> files = Files.walk(base)) {
            List<Path> found = files.filter(
                            file -> wanted.match(ProjectRoot.relative(base, file)) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new FirebreakException("no report matches " + pattern + " in " + FirebreakPlugin.REPORT_PATHS);
            }
            return found;
        }
    }

    /** The folders from a module's report up to the project, then those above the project. */
    private static List<Path> possibleRoots(Path base, Path report) {
        List<Path> roots = new ArrayList<>();
        for (Path folder =
                        report.normalize().startsWith(base) ? report.normalize().getParent() : base;
                folder != null;
                folder = folder.getParent()) {
            roots.add(folder);
        }
        return roots;
    }
}
