package dev.firebreak.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.report.SarifReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code firebreak report}. */
@Command(
        name = "report",
        description = "Shows a stored SARIF report, with the exit codes of check.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE.sarif", description = "A report that check wrote.")
    private @Nullable Path file;

    @Mixin
    private OutputOptions output = new OutputOptions();

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        return output.showStored(SarifReader.read(requireNonNull(file)), terminal);
    }
}
