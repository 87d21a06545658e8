package dev.firebreak.internal.cli;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.report.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code firebreak} command. */
@Command(
        name = "firebreak",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        description = "Finds the mistakes in Apache Spark jobs that fail only on a cluster.",
        sortOptions = false)
public final class Main {
    static final int PASSED = 0;
    static final int FINDINGS = 1;
    static final int FAILED = 2;

    @Option(names = "--debug", scope = CommandLine.ScopeType.INHERIT, description = "Print stack traces.")
    private boolean debug;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"firebreak " + Report.version()};
        }
    }

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 0 && args[0].equals("check")) {
            HeadStart.begin(List.of(args));
        }
        int status = run(Terminal.system(), args);
        // The launchers ask for another status, to tell findings from a JVM that cannot start.
        System.exit(status == 1 ? Integer.getInteger("firebreak.findingsStatus", 1) : status);
    }

    static int run(Terminal terminal, String... args) {
        Main main = new Main();
        Consumer<Throwable> traces = failure -> {
            if (main.debug) {
                failure.printStackTrace(terminal.err());
            }
        };
        CommandLine line = new CommandLine(main);
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("check", () -> new CheckCommand(terminal, traces));
        commands.put("report", () -> new ReportCommand(terminal));
        commands.put("measure", () -> new MeasureCommand(terminal, traces));
        commands.put("server", () -> new ServerCommand(traces));
        commands.put("size", () -> new SizeCommand(terminal));
        commands.put("rules", () -> new RulesCommand(terminal));
        commands.put("explain", () -> new ExplainCommand(terminal));
        // Reading a command's annotations takes time, so only the one asked for is read.
        commands.forEach((name, command) -> {
            if (args.length == 0 || !commands.containsKey(args[0]) || args[0].equals(name)) {
                line.addSubcommand(name, command.get());
            }
        });
        line.addSubcommand(new CompletionCommand(terminal, line));
        line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100);
        line.setColorScheme(CommandLine.Help.defaultColorScheme(
                terminal.wantsColour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF));
        line.setParameterExceptionHandler((wrong, given) -> usage(wrong, terminal));
        line.setExecutionExceptionHandler((failure, command, parsed) -> fail(failure, terminal, traces));
        int status;
        try {
            status = line.execute(args);
        } catch (VirtualMachineError | LinkageError e) {
            status = fail(e, terminal, traces);
        }
        if (terminal.out().checkError()) {
            terminal.complain("cannot write to standard output");
            return FAILED;
        }
        return status;
    }

    private static int usage(CommandLine.ParameterException wrong, Terminal terminal) {
        terminal.complain(String.valueOf(wrong.getMessage()));
        if (wrong.getCommandLine().getParent() == null && !(wrong instanceof CommandLine.UnmatchedArgumentException)) {
            wrong.getCommandLine().usage(terminal.err());
        } else {
            CommandLine.UnmatchedArgumentException.printSuggestions(wrong, terminal.err());
            terminal.err()
                    .println("See: " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        }
        return FAILED;
    }

    private static int fail(Throwable failure, Terminal terminal, Consumer<Throwable> traces) {
        traces.accept(failure);
        terminal.complain(
                failure instanceof FirebreakException
                        ? String.valueOf(failure.getMessage())
                        : failure instanceof OutOfMemoryError
                                ? "out of memory; allow more with FIREBREAK_JAVA_OPTS=-Xmx4g"
                                : "the run failed: " + failure + " (--debug shows where)");
        return FAILED;
    }
}
