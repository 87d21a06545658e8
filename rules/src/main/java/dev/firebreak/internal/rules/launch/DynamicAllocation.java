package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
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
    private static final Pattern LOCAL_SHUFFLE =
            Pattern.compile("(?i)hash|(tungsten-)?sort|.*\\.(Sort|Rapids|Comet|Columnar)ShuffleManager");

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
        boolean tracks = !launch.isBefore(3, 0) && mayBeOnFrom34(TRACKING, launch);
        boolean handsOver = !launch.isBefore(3, 1)
                && launch.mayBeOn("spark.decommission.enabled")
                && mayBeOnFrom34("spark.storage.decommission.shuffleBlocks.enabled", launch);
        if (tracks || handsOver || launch.isOpen() || launch.mayBeOn(SERVICE) || mayShuffleRemotely(launch)) {
            return;
        }
        Level level = level(launch);
        findings.report(
                        level,
                        enabled.valuePlace(),
                        "Dynamic allocation needs something to keep the shuffle files of the executors that it removes, and nothing here does. Spark refuses to start"
                                + (level == Level.ERROR
                                        ? "."
                                        : ", unless the cluster's defaults turn on the shuffle service."))
                .within(launch, SERVICE, TRACKING)
                .advice(
                        launch.isBefore(3, 0)
                                ? "Run the external shuffle service on every node, and set "
                                        + Labels.code(SERVICE + "=true") + "."
                                : "Set " + Labels.code(TRACKING + "=true") + ".");
    }

    /** For a key that is on by default from Spark 3.4. */
    private static boolean mayBeOnFrom34(String key, Launch launch) {
        return launch.get(key).isEmpty() ? !launch.isBefore(3, 4) : launch.mayBeOn(key);
    }

    /** The clusters of such services run a Spark that is patched to allow it. */
    private static boolean mayShuffleRemotely(Launch launch) {
        return launch.get("spark.shuffle.sort.io.plugin.class").isPresent()
                || (launch.get("spark.shuffle.manager").isPresent()
                        && !LOCAL_SHUFFLE
                                .matcher(launch.text("spark.shuffle.manager"))
                                .matches());
    }

    /** Most YARN clusters turn the service on in defaults that are out of sight. */
    private static Level level(Launch launch) {
        if (launch.get(SERVICE).isPresent()) {
            return Level.ERROR;
        }
        boolean seesDefaults = launch.settings().stream().anyMatch(setting -> setting.source() == Setting.Source.FILE);
        boolean isOffYarn = Stream.of("k8s", "spark:").anyMatch(launch.text("spark.master")::startsWith);
        return seesDefaults || isOffYarn || launch.get(TRACKING).isPresent() ? Level.WARNING : Level.NOTE;
    }
}
