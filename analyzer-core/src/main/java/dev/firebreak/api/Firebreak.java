package dev.firebreak.api;

import dev.firebreak.internal.check.engine.Gate;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.report.SarifWriter;
import java.nio.file.Path;
import java.util.List;

/** Runs a check from a program. */
public final class Firebreak {
    private Firebreak() {}

    /**
     * Checks files and folders with the rules on the class path, each under its nearest {@code firebreak.toml}.
     *
     * @return a SARIF 2.1.0 report of the findings at or above {@code lowest}
     * @throws FirebreakException if the check cannot be run
     */
    public static String check(Path root, List<Path> paths, Level lowest) {
        Gate gate = new Gate(new Request(paths).root(root), RuleSet.load(List.of()));
        return SarifWriter.write(gate.run().report().showing(lowest), SarifWriter.MAX_RESULTS);
    }
}
