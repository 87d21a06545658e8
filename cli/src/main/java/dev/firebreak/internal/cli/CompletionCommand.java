package dev.firebreak.internal.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Prints the script that the archive ships. */
@Command(name = "completion", hidden = true, description = "Prints a completion script for bash and zsh.")
final class CompletionCommand implements Runnable {
    private final Terminal terminal;
    private final CommandLine top;

    CompletionCommand(Terminal terminal, CommandLine top) {
        this.terminal = terminal;
        this.top = top;
    }

    @Override
    public void run() {
        terminal.out().print(picocli.AutoComplete.bash("firebreak", top));
    }
}
