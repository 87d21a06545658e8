package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Level;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.launch.Setting;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.spark.Labels;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Dynamic allocation is set up so that Spark refuses to start. */
public final class DynamicAllocation extends BuiltInRule {
    public DynamicAllocation() {
        super("dynamic-allocation", Level.ERROR, Concern.CONFIGURATION);
    }

    private static final String PREFIX = "spark.dynamicAllocation.";
    private static final String MIN = PREFIX + "minExecutors";
    private static final String MAX = PREFIX + "maxExecutors";
    private static final String SERVICE = "spark.shuffle.service.enabled";
    private static final String TRACKING = PREFIX + "shuffleTracking.enabled";

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        Optional<Setting> enabled = launch.get(PREFIX + "enabled");
        if (launch.isLocal() || enabled.filter(setting -> setting.is("true")).isEmpty()) {
            return;
        }
        long max = launch.whole(MAX).orElse(Long.MAX_VALUE);
        if (max <= 0 || launch.whole(MIN).orElse(0L) < 0) {
            Setting wrong = launch.get(max <= 0 ? MAX : MIN).orElseThrow();
            findings.error(
                            wrong.valuePlace(),
                            Labels.code(wrong.key()) + " cannot be " + wrong.value() + "; Spark refuses to start.")
                    .within(launch)
                    .advice("Give a positive number, or remove it.");
        } else {
            // A standalone master does not check the start count.
            Stream.of(MIN, PREFIX + "initialExecutors", "spark.executor.instances")
                    .filter(key -> launch.whole(key).orElse(0L) > max
                            && (key.equals(MIN) || !launch.text("spark.master").startsWith("spark:")))
                    .findFirst()
                    .ifPresent(key -> findings.error(
                                    Launch.foremost(List.of(
                                                    launch.get(key).orElseThrow(),
                                                    launch.get(MAX).orElseThrow()))
                                            .valuePlace(),
                                    Labels.code(key) + " is " + launch.text(key) + ", above the `maxExecutors` of "
                                            + max + "; Spark refuses to start.")
                            .within(launch, key, MAX)
                            .advice("Lower it, or raise `maxExecutors`."));
        }
        keepsShuffles(enabled.orElseThrow(), launch, findings);
    }

    private static void keepsShuffles(Setting enabled, Launch launch, Drafts findings) {
        boolean tracks = !launch.isBefore(3, 0)
                && (launch.get(TRACKING).isEmpty() ? !launch.isBefore(3, 4) : launch.mayBeOn(TRACKING));
        if (tracks
                || launch.isOpen()
                || launch.mayBeOn(SERVICE)
                || launch.mayBeOn("spark.storage.decommission.shuffleBlocks.enabled")
                || launch.get("spark.shuffle.sort.io.plugin.class").isPresent()) {
            return;
        }
        // The cluster's own defaults, which are out of sight, may turn the service on.
        boolean isCertain = launch.get(SERVICE).isPresent();
        findings.report(
                        isCertain ? Level.ERROR : Level.WARNING,
                        enabled.valuePlace(),
                        "Dynamic allocation needs something to keep the shuffle files of the executors that it removes, and nothing here does. Spark refuses to start"
                                + (isCertain ? "." : ", unless the cluster's defaults turn on the shuffle service."))
                .within(launch, SERVICE, TRACKING)
                .advice("Set " + Labels.code((launch.isBefore(3, 0) ? SERVICE : TRACKING) + "=true") + ".");
    }
}
