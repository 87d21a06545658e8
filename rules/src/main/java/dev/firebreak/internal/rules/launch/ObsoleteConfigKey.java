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
import java.util.regex.Pattern;

/** A key has been renamed or removed, or has no effect. */
public final class ObsoleteConfigKey extends BuiltInRule {
    public ObsoleteConfigKey() {
        super("obsolete-config-key", Level.WARNING, Concern.CONFIGURATION);
    }

    private static final Pattern OLD_UNIT = Pattern.compile("(\\.mb|\\.kb|\\.seconds|MbInFlight|waitTries)$");

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        for (Setting setting : launch.written()) {
            boolean isStillRead = launch.isOn("spark.memory.useLegacyMode")
                    && !launch.isAtLeast(3, 0)
                    && setting.key().endsWith("Fraction");
            KeyCatalogue.get()
                    .obsolete(setting.key(), launch.release())
                    .filter(found -> !isStillRead)
                    .ifPresent(found -> report(setting, found, launch, findings));
        }
    }

    private static void report(Setting setting, KeyCatalogue.Obsolete found, Launch launch, Drafts findings) {
        boolean isCertain = launch.release() != null || !found.since().isAtLeast(3, 1);
        findings.report(
                        isCertain ? Level.WARNING : Level.NOTE,
                        setting.keyPlace(),
                        Labels.code(setting.key())
                                + switch (found.fate()) {
                                    case RENAMED ->
                                        " was renamed in Spark " + found.since()
                                                + ", and a later release may drop the old name.";
                                    case DEPRECATED ->
                                        " has been deprecated since Spark " + found.since()
                                                + ", and may have no effect.";
                                    case REMOVED ->
                                        " has been removed, and Spark refuses any value but its old default.";
                                    case IGNORED -> " has had no effect since Spark " + found.since() + ".";
                                })
                .spelt(setting)
                .fix(isCertain ? KeyFixes.toSuccessor(setting, found, launch) : Optional.empty())
                .advice(advice(setting, found, launch));
    }

    /** Only a key that is renamed and still read can hand its value on unchanged. */
    private static String advice(Setting setting, KeyCatalogue.Obsolete found, Launch launch) {
        String successor = Labels.code(found.successor());
        if (found.successor().isEmpty()) {
            return found.fate() == KeyCatalogue.Fate.DEPRECATED
                    ? "Remove it, once you have seen that the job does not depend on it."
                    : "Remove it.";
        }
        if (launch.get(found.successor())
                .filter(other -> other.key().equals(found.successor()))
                .isPresent()) {
            return "Remove it; " + successor + " is set too.";
        }
        return switch (found.fate()) {
            case RENAMED ->
                "Use " + successor
                        + (OLD_UNIT.matcher(setting.key()).find() ? ", and write the value with a unit." : ".");
            case IGNORED ->
                "Remove it. If the job needs tuning, see " + successor + ", but do not copy the value there.";
            case DEPRECATED, REMOVED -> "See " + successor + ", whose values may mean something else.";
        };
    }
}
