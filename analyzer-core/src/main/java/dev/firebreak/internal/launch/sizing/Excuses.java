package dev.firebreak.internal.launch.sizing;

import dev.firebreak.internal.launch.cluster.Cluster;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the settings of a plan that break a rule of thumb because the nodes or the user leave no choice. */
public final class Excuses {
    private Excuses() {}

    /**
     * The reason for each such key that {@code executor-sizing} would report.
     *
     * @param known the cluster that a check judges the plan against
     */
    public static Map<String, String> of(Plan plan, @Nullable Cluster known) {
        Executors chosen = plan.executors();
        int usualCores = Optional.ofNullable(known)
                .flatMap(cluster -> new Planner(cluster).balanced())
                .map(Executors::cores)
                .orElse(0);
        // A standalone job asks for cores, so nothing shows that its executors are few.
        boolean showsFew = chosen.count() <= Executors.FEW
                && (plan.isDynamic() || plan.cluster().manager() != Cluster.Manager.STANDALONE);
        boolean isTiny = chosen.cores() == 1 && !showsFew && usualCores != 1;
        boolean isFat = chosen.cores() > Math.max(Executors.MOST_CORES, usualCores);
        Map<String, String> reasons = new LinkedHashMap<>();
        if (isTiny || isFat) {
            reasons.put(
                    "spark.executor.cores",
                    plan.cluster().executorCores() > 0 ? "this size was asked for" : "the nodes are small");
        }
        if (Executors.isScant(plan.writtenOverhead(), chosen.heap())) {
            reasons.put("spark.executor.memoryOverhead", "this overhead was asked for");
        }
        return reasons;
    }
}
