package dev.firebreak.internal.cli;

import dev.firebreak.internal.check.engine.RuleSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Users' own rules. They are named on the command line only, so that a checked project cannot have its code run. */
final class PluginOptions {
    @Option(names = "--plugin", paramLabel = "JAR", description = "Load the rules in this jar too.")
    private List<Path> plugins = new ArrayList<>();

    RuleSet rules() {
        return RuleSet.load(plugins);
    }
}
