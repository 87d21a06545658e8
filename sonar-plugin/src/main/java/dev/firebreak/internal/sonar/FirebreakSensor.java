package dev.firebreak.internal.sonar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.engine.Gate;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.engine.Verdict;
import dev.firebreak.internal.check.render.Printable;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.RuleInfo;
import dev.firebreak.internal.check.report.SarifReader;
import dev.firebreak.internal.code.project.ProjectRoot;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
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
import org.sonar.api.utils.WildcardPattern;

/** Gets Firebreak's reports, once for the whole project, and has their findings saved. */
public final class FirebreakSensor implements ProjectSensor {
    private static final Logger LOG = LoggerFactory.getLogger(FirebreakSensor.class);

    @Override
    public void describe(SensorDescriptor descriptor) {
        descriptor.name("Firebreak");
    }

    @Override
    public void execute(SensorContext context) {
        if (isSet(context, FirebreakPlugin.SKIP)) {
            LOG.info("Firebreak: skipped, as {} is set", FirebreakPlugin.SKIP);
            return;
        }
        Path base = context.fileSystem().baseDir().toPath();
        String[] given = context.config().getStringArray(FirebreakPlugin.REPORT_PATHS);
        Issues issues = new Issues(context);
        try {
            if (given.length == 0) {
                check(context, base, issues);
            }
            for (String pattern : given) {
                for (Path file : reports(base, pattern)) {
                    Report report = SarifReader.read(file);
                    if (isSet(context, FirebreakPlugin.STRICT)
                            && !report.problems().isEmpty()) {
                        throw notAllChecked(report, List.of());
                    }
                    save(report, possibleRoots(base, file), issues);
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

    private static boolean isSet(SensorContext context, String flag) {
        return context.config().getBoolean(flag).orElse(false);
    }

    private static void check(SensorContext context, Path base, Issues issues) throws IOException {
        Charset encoding = context.fileSystem().encoding();
        Gate gate = new Gate(
                new Request(List.of(base))
                        .encoding(encoding.equals(UTF_8) ? null : encoding)
                        .strict(isSet(context, FirebreakPlugin.STRICT)),
                RuleSet.load(List.of()));
        Verdict verdict = gate.run();
        if (verdict.status() == Verdict.Status.FAILED) {
            throw notAllChecked(verdict.report(), verdict.notices());
        }
        verdict.notices().forEach(notice -> LOG.warn("Firebreak: {}", Printable.of(notice)));
        // The scanner may know the project by a path with links in it.
        Path root = base.resolve(base.toRealPath().relativize(gate.root())).normalize();
        save(verdict.report(), List.of(root), issues);
    }

    private static FirebreakException notAllChecked(Report report, List<String> notices) {
        return new FirebreakException(Stream.concat(report.problems().stream().map(Summary::line), notices.stream())
                .collect(Collectors.joining("; ", "a strict check fails: ", "")));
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
        if (!pattern.contains("*") && !pattern.contains("?")) {
            return List.of(base.resolve(pattern));
        }
        WildcardPattern wanted = WildcardPattern.create(pattern.startsWith("./") ? pattern.substring(2) : pattern);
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
