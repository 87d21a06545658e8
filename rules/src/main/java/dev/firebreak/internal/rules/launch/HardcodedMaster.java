package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Finding;
import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkApplication;
import dev.firebreak.api.SparkSetting;
import java.util.List;

/** The code names a master, which overrides the command line's. */
public final class HardcodedMaster extends DocumentedRule {
    public HardcodedMaster() {
        super("hardcoded-master", Level.NOTE, Concern.CONFIGURATION);
    }

    @Override
    public void check(SparkApplication application, Findings findings) {
        for (SparkSetting master : masters(application, SparkSetting.Origin.CODE)) {
            report(master, application, findings)
                    .advice("Leave the master to `spark-submit`, or use `setIfMissing` for a default.");
        }
    }

    private static List<SparkSetting> masters(SparkApplication application, SparkSetting.Origin origin) {
        return application.settings().stream()
                .filter(setting -> setting.key().equals("spark.master")
                        && setting.origin() == origin
                        && setting.value().isPresent())
                .toList();
    }

    private static Finding report(SparkSetting master, SparkApplication application, Findings findings) {
        String value = master.value().orElseThrow();
        String sets = "The code sets the master `" + value + "`";
        for (SparkSetting given : masters(application, SparkSetting.Origin.COMMAND_LINE)) {
            String other = given.value().orElseThrow();
            if (!isSame(value, other)) {
                return findings.report(
                                Level.WARNING,
                                master.keyLocation(),
                                sets + ", which wins over the `" + other + "` that the launch script gives.")
                        .evidence(given.valueLocation(), "this is overridden");
            }
        }
        return findings.report(Level.NOTE, master.keyLocation(), sets + ", so `--master` has no effect on this job.");
    }

    /** {@code yarn-cluster} is {@code yarn} with a mode. */
    private static boolean isSame(String inCode, String given) {
        return given.trim().equalsIgnoreCase(inCode) || (inCode.equals("yarn") && given.startsWith("yarn"));
    }
}
