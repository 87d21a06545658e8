package dev.firebreak.internal.cli;

import dev.firebreak.api.Rule;
import dev.firebreak.internal.check.render.Printable;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code firebreak rules}. */
@Command(name = "rules", description = "Lists the rules.")
final class RulesCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    RulesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        for (Rule rule : plugins.rules().all()) {
            terminal.out()
                    .println(String.format(
                            Locale.ROOT,
                            "%-30s %-8s %s",
                            rule.id(),
                            rule.level().label(),
                            Printable.of(rule.title())));
        }
    }
}
