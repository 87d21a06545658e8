package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.launch.catalogue.SparkRelease;
import java.util.Map;
import java.util.Optional;

/** What the options of {@code spark-submit} stand for. */
public final class SubmitOptions {
    private static final Map<String, String> KEYS = Map.ofEntries(
            Map.entry("--master", "spark.master"),
            Map.entry("--deploy-mode", "spark.submit.deployMode"),
            Map.entry("--driver-memory", "spark.driver.memory"),
            Map.entry("--driver-cores", "spark.driver.cores"),
            Map.entry("--driver-java-options", "spark.driver.extraJavaOptions"),
            Map.entry("--executor-memory", "spark.executor.memory"),
            Map.entry("--executor-cores", "spark.executor.cores"),
            Map.entry("--num-executors", "spark.executor.instances"),
            Map.entry("--total-executor-cores", "spark.cores.max"));

    private SubmitOptions() {}

    static Optional<String> keyOf(String flag) {
        return Optional.ofNullable(KEYS.get(flag));
    }

    public static Optional<String> flagFor(String key) {
        return KEYS.entrySet().stream()
                .filter(entry -> entry.getValue().equals(key))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    static boolean takesValue(String word) {
        return SparkRelease.newest().options().contains(word);
    }

    static boolean isSwitch(String word) {
        return SparkRelease.newest().switches().contains(word);
    }

    static boolean exists(String word) {
        return takesValue(word) || isSwitch(word);
    }
}
