package dev.firebreak.internal.rules.launch;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Level;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.launch.Setting;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.spark.Labels;
import java.util.Optional;

/** The code names a master, which overrides the command line's. */
public final class HardcodedMaster extends BuiltInRule {
    public HardcodedMaster() {
        super("hardcoded-master", Level.NOTE, Concern.CONFIGURATION);
    }

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        for (Setting setting : launch.settings()) {
            String value = setting.value();
            if (value == null || !setting.key().equals("spark.master") || setting.source() != Setting.Source.CODE) {
                continue;
            }
            // `yarn-cluster` is `yarn` with a mode.
            Optional<Setting> given = launch.settings().stream()
                    .filter(other -> other.key().equals("spark.master")
                            && !other.isInCode()
                            && other.source() != Setting.Source.FILE
                            && other.value() != null
                            && !other.is(value)
                            && !(value.equals("yarn")
                                    && requireNonNull(other.value()).startsWith("yarn")))
                    .findFirst();
            Draft finding = given.map(other -> findings.warning(
                                    setting.keyPlace(),
                                    "The code sets the master " + Labels.code(value) + ", which wins over the "
                                            + Labels.code(requireNonNull(other.value()))
                                            + " that the launch script gives.")
                            .evidence(other.valuePlace(), "this is overridden"))
                    .orElseGet(() -> findings.note(
                            setting.keyPlace(),
                            "The code sets the master " + Labels.code(value)
                                    + ", so `--master` has no effect on this job."));
            finding.advice("Leave the master to `spark-submit`, or use `setIfMissing` for a default.");
        }
    }
}
