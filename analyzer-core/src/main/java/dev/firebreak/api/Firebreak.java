package dev.firebreak.api;

import dev.firebreak.internal.engine.Check;
import dev.firebreak.internal.engine.Request;
import dev.firebreak.internal.engine.RuleSet;
import dev.firebreak.internal.report.SarifWriter;
import java.nio.file.Path;
import java.util.List;

/** Runs a check from a program. */
public final class Firebreak {
    private Firebreak() {}

    /**
     * Checks files and folders with the rules on the class path, under the project's {@code firebreak.toml}.
     *
     * @return a SARIF 2.1.0 report of the findings at or above {@code lowest}
     * @throws FirebreakException if the check cannot be run
     */
    public static String check(Path root, List<Path> paths, Level lowest) {
        Check check = new Check(new Request(paths).root(root), RuleSet.load(List.of()));
        return SarifWriter.write(check.sinceBaseline(check.run()).showing(lowest), SarifWriter.MAX_RESULTS);
    }
}
