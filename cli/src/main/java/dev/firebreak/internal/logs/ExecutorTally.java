package dev.firebreak.internal.logs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.spark.runs.Figure;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Follows a run's executors, and holds the few settings that figures are set against. */
final class ExecutorTally {
    private final Map<String, Long> cores = new HashMap<>();
    private long allCores;
    private long coresPerTask = 1;
    private long resultLimit = ByteSizes.GIB;
    private long heap = ByteSizes.GIB;
    private long peakHeap;
    private long peakHeapPerCore;

    void configure(JsonNode settings) {
        resultLimit = ByteSizes.parse(
                        settings.path("spark.driver.maxResultSize").asText(), 1)
                .orElse(resultLimit);
        heap = ByteSizes.parse(settings.path("spark.executor.memory").asText(), ByteSizes.MIB)
                .orElse(heap);
        coresPerTask = Math.max(1, settings.path("spark.task.cpus").asLong(coresPerTask));
    }

    void add(JsonNode event) {
        remove(event);
        long own = event.path("Executor Info").path("Total Cores").asLong();
        cores.put(event.path("Executor ID").asText(), own);
        allCores += own;
    }

    void remove(JsonNode event) {
        allCores -= Objects.requireNonNullElse(
                cores.remove(event.path("Executor ID").asText()), 0L);
    }

    void sample(JsonNode event) {
        sample(
                event.path("Executor ID").asText(),
                event.path("Executor Metrics").path("JVMHeapMemory").asLong());
    }

    /** In local mode the tasks run in the driver, whose heap another setting sizes. */
    void sample(String executor, long heapBytes) {
        long own = cores.getOrDefault(executor, 0L);
        if (own > 0 && !executor.equals("driver")) {
            peakHeap = Math.max(peakHeap, heapBytes);
            peakHeapPerCore = Math.max(peakHeapPerCore, heapBytes / own);
        }
    }

    long slots() {
        return allCores / coresPerTask;
    }

    /** 0 for none. */
    long resultLimit() {
        return resultLimit;
    }

    long peakHeapPerCore() {
        return peakHeapPerCore;
    }

    void addPeakTo(SiteTally site) {
        if (peakHeap > 0) {
            site.raise(Figure.PEAK_HEAP_BYTES, peakHeap);
            site.raise(Figure.HEAP_SHARE, Figure.share(peakHeap, heap));
        }
    }
}
