package dev.firebreak.internal.check.render;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.sizing.Executors;
import dev.firebreak.internal.launch.sizing.Plan;
import dev.firebreak.internal.launch.sizing.Planner;
import dev.firebreak.internal.launch.submit.SubmitOptions;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a plan for people, for {@code spark-defaults.conf}, or for programs. */
public final class PlanRenderer {
    private PlanRenderer() {}

    /** @param excuses the reason for each key that needs a suppression */
    public static String conf(Plan plan, Map<String, String> excuses) {
        return plan.settings().entrySet().stream()
                .map(setting -> suppression(excuses.getOrDefault(setting.getKey(), ""))
                        + String.format(Locale.ROOT, "%-48s %s\n", setting.getKey(), setting.getValue()))
                .collect(Collectors.joining());
    }

    private static String suppression(String reason) {
        return reason.isEmpty() ? "" : "# firebreak:ignore executor-sizing " + reason + "\n";
    }

    public static String json(Plan plan) {
        Executors executors = plan.executors();
        ObjectNode root = new ObjectMapper()
                .createObjectNode()
                .put("executors", executors.count())
                .put("executorsPerNode", executors.perNode())
                .put("executorCores", executors.cores())
                .put("executorMemory", ByteSizes.flag(executors.heap()))
                .put("executorMemoryMiB", executors.heap())
                .put("overheadMiB", executors.overhead())
                .put("offHeapMiB", plan.cluster().offHeap())
                .put("driverMemory", plan.settings().get("spark.driver.memory"))
                .put("parallelism", plan.partitions());
        if (plan.peakPerCore() > 0) {
            root.put("measuredPeakPerCoreMiB", plan.peakPerCore());
        }
        ObjectNode conf = root.putObject("conf");
        plan.settings().forEach(conf::put);
        return root.toPrettyString() + "\n";
    }

    public static String text(Plan plan, Map<String, String> excuses) {
        String flags = plan.settings().entrySet().stream()
                .map(setting -> SubmitOptions.flagFor(setting.getKey())
                                .map(flag -> flag + " ")
                                .orElse("--conf " + setting.getKey() + "=")
                        + setting.getValue())
                .collect(Collectors.joining(" \\\n  "));
        return plan.executors().label() + "\n\n" + suppression(String.join(", and ", excuses.values()))
                + "spark-submit \\\n  " + flags + "\n\n" + arithmetic(plan) + "\n" + alternatives(plan);
    }

    private static String arithmetic(Plan plan) {
        Cluster cluster = plan.cluster();
        Executors chosen = plan.executors();
        Planner planner = new Planner(cluster);
        int byCores = cluster.usableCores() / chosen.cores();
        return line(
                        "Usable on a node",
                        "%d - %d = %d cores, and %d - %d = %d MiB",
                        cluster.cores(),
                        cluster.reservedCores(),
                        cluster.usableCores(),
                        cluster.memory(),
                        cluster.reservedMemory(),
                        cluster.usableMemory())
                + line(
                        "On each node",
                        "%d / %d cores = %d executors%s",
                        cluster.usableCores(),
                        chosen.cores(),
                        byCores,
                        byCores > chosen.perNode() ? ", but memory for " + chosen.perNode() : "")
                + line("Memory for each", "%d / %d = %d MiB", cluster.usableMemory(), chosen.perNode(), chosen.slot())
                + heap(plan, planner)
                + line(
                        "Executors",
                        "%d nodes x %d%s = %d",
                        cluster.nodes(),
                        chosen.perNode(),
                        planner.driverSlots() == 0
                                ? ""
                                : cluster.manager() == Cluster.Manager.YARN
                                        ? " - 1 for the application master"
                                        : " - 1 for the driver's pod",
                        chosen.count())
                + line("Driver", "as much memory as fits an executor's slot")
                + line(
                        "Partitions",
                        "2 for each of %d cores%s: %d",
                        chosen.totalCores(),
                        cluster.inputSize() > 0 ? ", and at most 128 MiB each of " + cluster.inputSize() + " MiB" : "",
                        plan.partitions());
    }

    private static String heap(Plan plan, Planner planner) {
        Cluster cluster = plan.cluster();
        Executors chosen = plan.executors();
        long fitting = planner.largestHeap(chosen.slot());
        String fits = String.format(
                Locale.ROOT,
                "%d MiB fits with its overhead (%s%% of it, at least 384 MiB)%s",
                fitting,
                BigDecimal.valueOf(cluster.overheadFactor())
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString(),
                cluster.offHeap() > 0 ? " and " + cluster.offHeap() + " MiB off-heap" : "");
        String choice = fitting < Executors.TOO_LARGE_HEAP ? "rounded down" : "kept under 64g for shorter pauses";
        if (plan.peakPerCore() == 0) {
            return line("Heap", "%s; %s, %s", fits, choice, ByteSizes.flag(chosen.heap()));
        }
        boolean isEnough = chosen.heap() >= plan.wantedHeap();
        return line(
                        "Measured peak",
                        "%d MiB for each core; x %d cores x %s for room, rounded up, %s",
                        plan.peakPerCore(),
                        chosen.cores(),
                        Plan.ROOM_ABOVE_PEAK,
                        ByteSizes.flag(plan.wantedHeap()))
                + line(
                        "Heap",
                        "%s; %s, %s",
                        fits,
                        isEnough ? "by the peak" : "less than the peak asks for",
                        ByteSizes.flag(chosen.heap()));
    }

    private static String alternatives(Plan plan) {
        Planner planner = new Planner(plan.cluster());
        int all = plan.cluster().usableCores();
        return planner.withCores(1)
                        .filter(tiny -> plan.executors().cores() > 1)
                        .map(
                                tiny -> line("Tiny", "%s", tiny.label())
                                        + line(
                                                "",
                                                "Tasks share no JVM: each core holds its own copy of every broadcast, and pays its own overhead."))
                        .orElse("")
                + line("Balanced", "%s", plan.executors().label())
                + planner.withCores(all)
                        .filter(fat -> all > plan.executors().cores())
                        .map(fat -> line("Fat", "%s", fat.label())
                                + line(
                                        "",
                                        "One collection pauses all %d tasks, and one failure loses a whole node's work.",
                                        all))
                        .orElse("");
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency.
    private static String line(String step, String format, Object... figures) {
        return String.format(Locale.ROOT, "%-18s", step) + String.format(Locale.ROOT, format, figures) + "\n";
    }
}
