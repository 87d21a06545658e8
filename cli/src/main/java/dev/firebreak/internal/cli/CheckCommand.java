package dev.firebreak.internal.cli;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.engine.Check;
import dev.firebreak.internal.engine.Fixer;
import dev.firebreak.internal.engine.Request;
import dev.firebreak.internal.render.Printable;
import dev.firebreak.internal.render.Summary;
import dev.firebreak.internal.report.Alert;
import dev.firebreak.internal.report.Baseline;
import dev.firebreak.internal.report.BaselineFile;
import dev.firebreak.internal.report.Report;
import dev.firebreak.internal.report.SarifReader;
import dev.firebreak.internal.source.AtomicFiles;
import dev.firebreak.internal.source.Texts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code firebreak check}. */
@Command(
        name = "check",
        description = "Checks files and folders.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExit codes: 0 nothing at the failing level, 1 findings, 2 wrong usage or a failed run.")
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Consumer<Throwable> traces;

    @Parameters(paramLabel = "PATH", description = "What to give findings for; by default the current folder.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--root",
            paramLabel = "FOLDER",
            description = "The project root; by default the nearest folder with a firebreak.toml or .git.")
    private @Nullable Path root;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(names = "--select", paramLabel = "RULE", split = ",", description = "Run only these rules.")
    private List<String> select = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "RULE", split = ",", description = "Do not run these rules.")
    private List<String> ignore = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Leave out the findings that are in this baseline.")
    private @Nullable Path baseline;

    @Option(
            names = "--write-baseline",
            paramLabel = "FILE",
            description = "Store today's findings as a baseline, and exit with 0.")
    private @Nullable Path newBaseline;

    @Option(names = "--fix", description = "Apply the safe fixes, and report what is left.")
    private boolean fix;

    @Option(names = "--diff", description = "Print the fixes as a unified diff, and change nothing.")
    private boolean diff;

    @Option(names = "--unsafe-fixes", description = "With --fix or --diff, also take the fixes that change behaviour.")
    private boolean unsafeFixes;

    @Option(names = "--include-tests", description = "Check test sources too.")
    private boolean includeTests;

    @Option(
            names = "--classpath",
            paramLabel = "PATHS",
            description = "Jars and class folders to read types from, separated as for java.")
    private List<String> classpath = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of files that are not UTF-8 and have no byte-order mark.")
    private @Nullable String encoding;

    @Option(names = "--threads", paramLabel = "N", description = "By default one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    CheckCommand(Terminal terminal, Consumer<Throwable> traces) {
        this.terminal = terminal;
        this.traces = traces;
    }

    @Override
    public Integer call() {
        if ((fix && diff) || ((fix || diff) && newBaseline != null)) {
            throw new FirebreakException("give only one of --fix, --diff and --write-baseline");
        }
        if (diff && !output.isText()) {
            throw new FirebreakException("--diff takes no --format; --sarif FILE writes a report beside it");
        }
        if (fix || diff) {
            return fix();
        }
        if (unsafeFixes) {
            throw new FirebreakException("--unsafe-fixes needs --fix or --diff");
        }
        Check check = new Check(request(), plugins.rules());
        Report report = check.run();
        if (report.tally().files() == 0) {
            terminal.complain(
                    "no file to check: test sources need --include-tests, and firebreak.toml may exclude others");
        }
        return newBaseline != null
                ? writeBaseline(newBaseline, check, report)
                : output.show(sinceBaseline(check, report), check.settings().failOn(), terminal);
    }

    private Report sinceBaseline(Check check, Report report) {
        return baseline != null
                ? Baseline.subtract(report, SarifReader.read(baseline).alerts(), check::has)
                : check.sinceBaseline(report);
    }

    private int fix() {
        Fixer fixer = new Fixer(
                request(),
                plugins.rules(),
                this::sinceBaseline,
                alert -> output.shows(alert)
                        && alert.fix() != null
                        && (unsafeFixes || alert.fix().isSafe()));
        Report report = diff ? fixer.before() : fixer.write();
        terminal.err()
                .println((diff ? "Would fix " : "Fixed ") + Summary.count(fixer.applied(), "finding") + " in "
                        + Summary.count(fixer.changedFiles(), "file") + ".");
        return diff
                ? output.showDiff(fixer.diff(), report, fixer.settings().failOn(), terminal)
                : output.show(report, fixer.settings().failOn(), terminal);
    }

    private Request request() {
        if (threads < 1) {
            throw new FirebreakException("--threads must be at least 1");
        }
        return new Request(paths.isEmpty() ? List.of(root != null ? root : Path.of(".")) : paths)
                .root(root)
                .rules(select, ignore)
                .includeTests(includeTests)
                .parseAll(output.isStrict())
                .classpath(classpath.stream()
                        .flatMap(entries -> Arrays.stream(entries.split(File.pathSeparator)))
                        .filter(entry -> !entry.isEmpty())
                        .flatMap(CheckCommand::expand)
                        .toList())
                .encoding(
                        encoding == null
                                ? null
                                : Texts.charset(encoding)
                                        .orElseThrow(
                                                () -> new FirebreakException("unknown encoding `" + encoding + "`")))
                .threads(threads)
                .traces(traces)
                .progress(terminal::progress);
    }

    /** As for {@code java}, an entry that ends in a star means the jars in that folder. */
    private static Stream<Path> expand(String entry) {
        if (!entry.endsWith("*")) {
            return Stream.of(Path.of(entry));
        }
        try (Stream<Path> files = Files.list(Path.of(entry.substring(0, entry.length() - 1)))) {
            return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList().stream();
        } catch (IOException e) {
            throw new FirebreakException("cannot read the classpath entry " + entry + ": " + Texts.reason(e), e);
        }
    }

    private int writeBaseline(Path file, Check check, Report report) {
        report.problems().forEach(problem -> terminal.complain(Summary.line(problem)));
        if (output.isStrict() && !report.problems().isEmpty()) {
            return Main.FAILED;
        }
        List<Alert> stored = new ArrayList<>(report.alerts());
        if (file.toFile().length() > 0) {
            SarifReader.read(file).alerts().stream()
                    .filter(entry -> !check.looksFor(entry))
                    .forEach(stored::add);
        }
        AtomicFiles.write(file, BaselineFile.write(stored));
        terminal.out()
                .println("Wrote " + Summary.count(stored.size(), "finding") + " to the baseline "
                        + Printable.of(file.toString()) + ".");
        return Main.PASSED;
    }
}
