package dev.firebreak.internal.cli;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.Verdict;
import dev.firebreak.internal.check.render.GitHubRenderer;
import dev.firebreak.internal.check.render.HtmlReport;
import dev.firebreak.internal.check.render.ListRenderer;
import dev.firebreak.internal.check.render.Printable;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.check.render.TextRenderer;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.SarifWriter;
import dev.firebreak.internal.check.settings.FailOn;
import dev.firebreak.internal.code.source.AtomicFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code check} and {@code report} show a report, and when they fail. */
final class OutputOptions {
    /** The forms that a report can take. */
    enum Format {
        TEXT,
        CONCISE,
        SARIF,
        GITHUB,
        HTML;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Map<String, Format> BY_EXTENSION = Map.of(
            "sarif", Format.SARIF, "json", Format.SARIF, "html", Format.HTML, "htm", Format.HTML, "txt", Format.TEXT);

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), concise, sarif, github or html.")
    private Format format = Format.TEXT;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file, not to standard output.")
    private @Nullable Path output;

    @Option(names = "--sarif", paramLabel = "FILE", description = "Also write SARIF to this file.")
    private @Nullable Path sarif;

    @Option(
            names = "--level",
            paramLabel = "LEVEL",
            description = "The lowest level shown: note, warning (the default) or error.")
    private Level level = Level.WARNING;

    @Option(
            names = "--fail-on",
            paramLabel = "LEVEL",
            description = "The lowest level that gives exit code 1, or never; by default warning.")
    private @Nullable FailOn failOn;

    @Option(names = "--strict", description = "Exit with 2 if any file could not be checked, or none was.")
    private boolean strict;

    @Option(names = "--statistics", description = "Show how many findings each rule has, in place of the findings.")
    private boolean statistics;

    boolean isStrict() {
        return strict;
    }

    @Nullable
    FailOn failOn() {
        return failOn;
    }

    boolean isText() {
        return format == Format.TEXT;
    }

    boolean shows(Alert alert) {
        return alert.level().isAtLeast(level);
    }

    /** @return the exit code */
    int showStored(Report report, Terminal terminal) {
        Verdict.Status status = strict && report.tally().files() == 0
                ? Verdict.Status.FAILED
                : Verdict.Status.of(report, Objects.requireNonNullElse(failOn, FailOn.WARNING), strict);
        return show(new Verdict(report, status, List.of()), terminal);
    }

    /** @return the exit code */
    int show(Verdict verdict, Terminal terminal) {
        Report report = verdict.report().showing(level);
        if (statistics && format != Format.TEXT && format != Format.CONCISE) {
            throw new FirebreakException("--statistics takes no --format; --sarif FILE writes a report beside it");
        }
        warnOfExtension(terminal);
        int status = emit(render(report, terminal), verdict, terminal);
        if (output == null && (statistics || format == Format.CONCISE)) {
            terminal.err().println(Summary.of(report));
        }
        return status;
    }

    private String render(Report report, Terminal terminal) {
        if (statistics) {
            return ListRenderer.statistics(report);
        }
        return switch (format) {
            case TEXT -> TextRenderer.render(report, output == null && terminal.wantsColour());
            case CONCISE -> ListRenderer.concise(report);
            case SARIF -> SarifWriter.write(report, SarifWriter.MAX_RESULTS);
            case HTML -> HtmlReport.render(report);
            case GITHUB -> GitHubRenderer.render(report);
        };
    }

    private void warnOfExtension(Terminal terminal) {
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        Format implied = BY_EXTENSION.get(name.substring(name.lastIndexOf('.') + 1));
        boolean isPlain = implied == Format.TEXT && (format == Format.CONCISE || format == Format.GITHUB);
        if (implied != null && implied != format && !isPlain) {
            terminal.complain("warning: " + output + " is written as " + format.label() + "; for " + implied.label()
                    + ", give --format " + implied.label());
        }
    }

    /** Shows a diff in place of the report. On a terminal, a file's control characters are spelt out. */
    int showDiff(String diff, Verdict verdict, Terminal terminal) {
        return emit(
                output == null && terminal.outIsTerminal()
                        ? diff.lines().map(line -> Printable.of(line) + "\n").collect(Collectors.joining())
                        : diff,
                verdict,
                terminal);
    }

    static void tellProblems(Verdict verdict, Terminal terminal) {
        verdict.notices().forEach(terminal::complain);
        verdict.report().problems().forEach(problem -> terminal.complain(Summary.line(problem)));
    }

    private int emit(String rendered, Verdict verdict, Terminal terminal) {
        Report report = verdict.report().showing(level);
        tellProblems(verdict, terminal);
        if (output == null) {
            terminal.out().print(rendered);
        } else {
            AtomicFiles.write(output, rendered);
            terminal.err().println(Summary.of(report));
        }
        if (sarif != null) {
            AtomicFiles.write(sarif, SarifWriter.write(report, SarifWriter.MAX_RESULTS));
        }
        int cut = report.alerts().size() - SarifWriter.MAX_RESULTS;
        if (cut > 0 && (sarif != null || format == Format.SARIF)) {
            terminal.complain(
                    "the SARIF report leaves out the " + cut + " least severe findings, to stay within GitHub's limit");
        }
        return switch (verdict.status()) {
            case PASSED -> Main.PASSED;
            case FINDINGS -> Main.FINDINGS;
            case FAILED -> Main.FAILED;
        };
    }
}
