package dev.firebreak.internal.cli;

import dev.firebreak.api.Level;
import dev.firebreak.internal.server.Server;
import dev.firebreak.internal.server.ServerOptions;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code firebreak server}. */
@Command(
        name = "server",
        description = "Speaks the Language Server Protocol on standard input and output.",
        sortOptions = false,
        footer = "%nExit codes: 0 after the editor's shutdown request, 1 if it left without one, 2 wrong usage.")
final class ServerCommand implements Callable<Integer> {
    private final Consumer<Throwable> traces;

    @Option(
            names = "--level",
            paramLabel = "LEVEL",
            description = "The lowest level shown: note, warning (the default) or error.")
    private Level level = Level.WARNING;

    @Option(names = "--include-tests", description = "Check test sources too.")
    private boolean includeTests;

    @Option(names = "--stdio", hidden = true, description = "Some editors always add this.")
    @SuppressWarnings("UnusedVariable") // There is no other way to talk.
    private boolean usesStandardStreams;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    ServerCommand(Consumer<Throwable> traces) {
        this.traces = traces;
    }

    @Override
    public Integer call() {
        ServerOptions options = new ServerOptions(plugins.rules(), level, includeTests, traces);
        // What a plugin prints must not get among the messages.
        System.setOut(System.err);
        return Server.serve(System.in, new FileOutputStream(FileDescriptor.out), options) ? 0 : 1;
    }
}
