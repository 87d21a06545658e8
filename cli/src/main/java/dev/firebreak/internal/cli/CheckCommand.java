package dev.firebreak.internal.cli;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.engine.Gate;
import dev.firebreak.internal.check.engine.Measuring;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.Verdict;
import dev.firebreak.internal.check.measures.CallSites;
import dev.firebreak.internal.check.measures.Digest;
import dev.firebreak.internal.check.measures.DigestFile;
import dev.firebreak.internal.check.render.Printable;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.code.source.Texts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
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

    @Option(
            names = "--paths-from-repository",
            description = "Start reported paths at the git repository, not at the root.")
    private boolean pathsFromRepository;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(names = "--select", paramLabel = "RULE", split = ",", description = "Run only these rules.")
    private List<String> select = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "RULE", split = ",", description = "Do not run these rules.")
    private List<String> ignore = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "PATTERN",
            description = "Give no findings for these paths, written as in .gitignore.")
    private List<String> exclude = new ArrayList<>();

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

    @Option(
            names = "--since",
            paramLabel = "REF",
            parameterConsumer = NextWord.class,
            description = "Report only what is new against the merge base with this git ref.")
    private @Nullable String since;

    @Option(names = "--prune-baseline", description = "Drop the baseline's stale entries, and add none.")
    private boolean pruneBaseline;

    @Option(names = "--no-baseline", description = "Report the findings that are in the baseline too.")
    private boolean noBaseline;

    @Option(
            names = "--event-log",
            paramLabel = "PATH",
            description = "Weigh the findings by this event log, or a folder of them.")
    private List<Path> eventLogs = new ArrayList<>();

    @Option(
            names = "--measurements",
            paramLabel = "FILE",
            description = "Weigh them by this digest from `firebreak measure`.")
    private List<Path> digests = new ArrayList<>();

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

    /** Takes the next word as an option's value, even one that looks like an option. */
    static final class NextWord implements IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli's interface has a Stack.
        public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
            if (words.isEmpty()) {
                throw new ParameterException(command.commandLine(), "--since needs a branch, tag or commit");
            }
            option.setValue(words.pop());
        }
    }

    CheckCommand(Terminal terminal, Consumer<Throwable> traces) {
        this.terminal = terminal;
        this.traces = traces;
    }

    @Override
    public Integer call() {
        refuseClashes();
        Gate gate = new Gate(measured(request()), plugins.rules());
        if (fix || diff) {
            return fix(gate);
        }
        if (newBaseline != null) {
            return writeBaseline(gate.writeBaseline(newBaseline));
        }
        return output.show(pruneBaseline ? prune(gate) : gate.run(), terminal);
    }

    private Request measured(Request request) {
        List<Digest> all =
                new ArrayList<>(digests.stream().map(DigestFile::read).toList());
        if (!eventLogs.isEmpty()) {
            CallSites.Matched matched = Measuring.match(terminal.eventLogs().read(eventLogs), request);
            matched.notices().forEach(terminal::complain);
            all.add(matched.digest());
        }
        return request.measurements(all.stream().reduce(Digest::and).orElse(null));
    }

    private void refuseClashes() {
        if (Stream.of(fix, diff, newBaseline != null).filter(given -> given).count() > 1) {
            throw new FirebreakException("give only one of --fix, --diff and --write-baseline");
        }
        if (pruneBaseline && (fix || diff || newBaseline != null)) {
            throw new FirebreakException("--prune-baseline does not go with --fix, --diff or --write-baseline");
        }
        if (since != null && newBaseline != null) {
            throw new FirebreakException("--since does not go with --write-baseline, which stores all findings");
        }
        if (noBaseline && (baseline != null || pruneBaseline)) {
            throw new FirebreakException("--no-baseline does not go with --baseline or --prune-baseline");
        }
        if (diff && !output.isText()) {
            throw new FirebreakException("--diff takes no --format; --sarif FILE writes a report beside it");
        }
        if (unsafeFixes && !fix && !diff) {
            throw new FirebreakException("--unsafe-fixes needs --fix or --diff");
        }
    }

    private int fix(Gate gate) {
        Gate.Fixes fixes = gate.fix(
                alert -> output.shows(alert)
                        && alert.fix() != null
                        && (unsafeFixes || alert.fix().isSafe()),
                fix);
        terminal.err()
                .println((diff ? "Would fix " : "Fixed ") + Summary.count(fixes.applied(), "finding") + " in "
                        + Summary.count(fixes.changedFiles(), "file") + ".");
        return diff ? output.showDiff(fixes.diff(), fixes.verdict(), terminal) : output.show(fixes.verdict(), terminal);
    }

    private Request request() {
        if (threads < 1) {
            throw new FirebreakException("--threads must be at least 1");
        }
        return new Request(paths.isEmpty() ? List.of(root != null ? root : Path.of(".")) : paths)
                .root(root)
                .rules(select, ignore)
                .includeTests(includeTests)
                .strict(output.isStrict())
                .failOn(output.failOn())
                .exclude(exclude)
                .since(since)
                .baseline(baseline)
                .ignoreBaselines(noBaseline)
                .pathsFromRepository(pathsFromRepository)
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

    private int writeBaseline(Gate.Stored stored) {
        OutputOptions.tellProblems(stored.verdict(), terminal);
        stored.entries()
                .forEach((file, count) -> terminal.out()
                        .println("Wrote " + Summary.count(count, "finding") + " to the baseline "
                                + Printable.of(file.toString()) + "."));
        return stored.verdict().status() == Verdict.Status.FAILED ? Main.FAILED : Main.PASSED;
    }

    private Verdict prune(Gate gate) {
        Gate.Stored stored = gate.pruneBaselines();
        stored.entries()
                .forEach((file, count) -> terminal.err()
                        .println("Dropped " + Summary.count(count, "stale finding") + " from the baseline "
                                + Printable.of(file.toString()) + "."));
        return stored.verdict();
    }
}
