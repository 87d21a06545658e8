package dev.firebreak.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Rule;
import dev.firebreak.internal.check.render.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code firebreak explain}. */
@Command(name = "explain", description = "Prints a rule's page: what it finds, why, and what to write instead.")
final class ExplainCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(paramLabel = "RULE", description = "An id that `firebreak rules` lists.")
    private @Nullable String id;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    ExplainCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Rule rule = plugins.rules().named(requireNonNull(id));
        terminal.out().println(rule.id() + " (" + rule.level().label() + ")\n");
        rule.page().lines().map(Printable::of).forEach(terminal.out()::println);
    }
}
