package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.launch.catalogue.KeyCatalogue;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.Optional;

/** A key is a near miss of one of Spark's. */
public final class UnknownConfigKey extends BuiltInRule {
    public UnknownConfigKey() {
        super("unknown-config-key", Level.WARNING, Concern.CONFIGURATION);
    }

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        for (Setting setting : launch.written()) {
            if (setting.isBehindMark()) {
                reportMark(setting, findings);
                continue;
            }
            KeyCatalogue.get()
                    .meant(setting.key())
                    .ifPresent(meant -> findings.warning(
                                    setting.keyPlace(),
                                    Labels.code(setting.key())
                                            + " is not a key of Spark's, which ignores it without a word.")
                            .spelt(setting)
                            .advice("Did you mean " + Labels.code(meant) + "?"
                                    + (launch.get(meant).isPresent()
                                            ? " That is set too, so keep one of the two."
                                            : " The value then takes effect, so check it."))
                            .fix(KeyFixes.toMeant(setting, meant, launch)));
        }
    }

    private static void reportMark(Setting setting, Drafts findings) {
        findings.warning(
                        setting.keyPlace(),
                        "This file starts with a byte-order mark, which Spark takes for part of the first key, so "
                                + Labels.code(setting.keyPlace().text()) + " is not set.")
                .advice("Save the file as UTF-8 without the mark. The value then takes effect, so check it.")
                .fix(Optional.of(KeyFixes.clearOfMark(setting)));
    }
}
