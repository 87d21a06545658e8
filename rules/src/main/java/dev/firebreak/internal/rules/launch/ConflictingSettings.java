package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The pairs of settings that Spark holds against each other as it starts. */
final class ConflictingSettings {
    private static final String OFF_HEAP = "spark.memory.offHeap.enabled";
    private static final String OFF_HEAP_SIZE = "spark.memory.offHeap.size";
    private static final String HEARTBEAT = "spark.executor.heartbeatInterval";
    private static final String TIMEOUT = "spark.network.timeout";
    private static final String TASK_CPUS = "spark.task.cpus";
    private static final String CORES = "spark.executor.cores";
    private static final long USUAL_HEARTBEAT = 10_000;
    private static final long USUAL_TIMEOUT = 120_000;

    private final Launch launch;
    private final Drafts findings;

    private ConflictingSettings(Launch launch, Drafts findings) {
        this.launch = launch;
        this.findings = findings;
    }

    static void report(Launch launch, Drafts findings) {
        ConflictingSettings pairs = new ConflictingSettings(launch, findings);
        pairs.offHeap();
        pairs.heartbeat();
        pairs.taskCores();
    }

    private void offHeap() {
        boolean hasNoSize = launch.get(OFF_HEAP_SIZE).isEmpty()
                ? launch.submit() != null
                : ByteSizes.parse(launch.text(OFF_HEAP_SIZE), 1).equals(Optional.of(0L));
        if (launch.isOn(OFF_HEAP) && hasNoSize) {
            conflict(OFF_HEAP, OFF_HEAP_SIZE, "Off-heap memory is enabled with a size of 0")
                    .ifPresent(finding -> finding.advice("Set " + Labels.code(OFF_HEAP_SIZE)
                            + ", and leave room for it in each container; or turn off-heap memory off."));
        }
    }

    private void heartbeat() {
        long heartbeat =
                millis(HEARTBEAT, TimeUnit.MILLISECONDS, USUAL_HEARTBEAT).orElse(0L);
        long timeout = millis(TIMEOUT, TimeUnit.SECONDS, USUAL_TIMEOUT).orElse(Long.MAX_VALUE);
        if (heartbeat >= timeout && !launch.isBefore(2, 4)) {
            conflict(HEARTBEAT, TIMEOUT, stated(HEARTBEAT, "10s") + " is not below " + stated(TIMEOUT, "120s"))
                    .ifPresent(finding -> finding.advice("Keep the interval well below the timeout."));
        }
    }

    private Optional<Long> millis(String key, TimeUnit ofBareNumber, long usual) {
        return launch.get(key).map(setting -> setting.millis(ofBareNumber)).orElse(Optional.of(usual));
    }

    /** With no count, an executor has one core on YARN and Kubernetes, and all of its worker's elsewhere. */
    private void taskCores() {
        boolean hasOneCore = launch.get(CORES).isEmpty()
                && Stream.of("yarn", "k8s").anyMatch(launch.text("spark.master")::startsWith);
        long cores = hasOneCore ? 1 : launch.whole(CORES).orElse(0L);
        if (cores > 0 && launch.whole(TASK_CPUS).orElse(0L) > cores && !launch.isLocal() && !launch.isBefore(2, 4)) {
            conflict(TASK_CPUS, CORES, stated(TASK_CPUS, "1") + " is above " + stated(CORES, "1"))
                    .ifPresent(
                            finding -> finding.advice("Give each executor a multiple of the cores that a task takes."));
        }
    }

    private String stated(String key, String usual) {
        return Labels.code(key) + " (" + (launch.get(key).isPresent() ? launch.text(key) : usual + " by default") + ")";
    }

    /** An error only where both are in sight: the cluster's defaults may give the other. */
    private Optional<Draft> conflict(String one, String other, String fault) {
        List<Setting> given =
                Stream.of(one, other).flatMap(key -> launch.get(key).stream()).toList();
        boolean isCertain = given.size() == 2;
        if (!isCertain && launch.isOpen()) {
            return Optional.empty();
        }
        return Optional.of(findings.report(
                        isCertain && !launch.isOpen() ? Level.ERROR : Level.WARNING,
                        Launch.foremost(given).valuePlace(),
                        fault + "; Spark refuses to start"
                                + (isCertain ? "." : ", unless the cluster's defaults say otherwise."))
                .within(launch, one, other));
    }
}
