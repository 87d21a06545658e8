package dev.firebreak.internal.cli;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.engine.Measuring;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.measures.CallSites;
import dev.firebreak.internal.check.measures.DigestFile;
import dev.firebreak.internal.check.render.Printable;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.code.source.AtomicFiles;
import dev.firebreak.internal.spark.runs.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code firebreak measure}. */
@Command(
        name = "measure",
        description = "Writes what Spark's event logs measured in this code, as a digest to commit.",
        sortOptions = false)
final class MeasureCommand implements Runnable {
    private final Terminal terminal;
    private final Consumer<Throwable> traces;

    @Parameters(paramLabel = "LOG", arity = "1..*", description = "An event log, or a folder of them.")
    private List<Path> logs = new ArrayList<>();

    @Option(
            names = "--root",
            paramLabel = "FOLDER",
            description = "The project root; by default the nearest folder with a firebreak.toml or .git.")
    private @Nullable Path root;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The digest, which is replaced.")
    private Path output = Path.of("");

    @Option(names = "--include-tests", description = "Look for the call sites in test sources too.")
    private boolean includeTests;

    MeasureCommand(Terminal terminal, Consumer<Throwable> traces) {
        this.terminal = terminal;
        this.traces = traces;
    }

    @Override
    public void run() {
        if (!DigestFile.mayReplace(output)) {
            throw new FirebreakException(
                    "--output names " + output + ", which holds something else than measurements and would be lost");
        }
        Request project = new Request(List.of(root != null ? root : Path.of(".")))
                .root(root)
                .includeTests(includeTests)
                .traces(traces);
        List<Run> runs = terminal.eventLogs().read(logs);
        CallSites.Matched matched = Measuring.match(runs, project);
        matched.notices().forEach(terminal::complain);
        if (matched.matched() == 0 && Files.exists(output)) {
            throw new FirebreakException("no call site is in this code, so " + output + " is left as it is");
        }
        AtomicFiles.write(output, DigestFile.write(matched.digest()));
        terminal.err()
                .println("Wrote the figures of " + Summary.count(runs.size(), "run") + " for "
                        + Summary.count(matched.digest().places().size(), "place") + " to "
                        + Printable.of(output.toString()) + ".");
    }
}
