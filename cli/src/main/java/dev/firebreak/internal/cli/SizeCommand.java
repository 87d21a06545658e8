package dev.firebreak.internal.cli;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.render.PlanRenderer;
import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.check.settings.SettingsFile;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.launch.sizing.Excuses;
import dev.firebreak.internal.launch.sizing.Plan;
import dev.firebreak.internal.spark.runs.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code firebreak size}. */
@Command(
        name = "size",
        description = "Works out the executors for a cluster: that of the options, or of firebreak.toml.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SizeCommand implements Runnable {
    /** The forms that a plan can take. */
    enum Format {
        TEXT,
        CONF,
        JSON
    }

    /** The nodes, their cores and their memory have no default. */
    private static final Cluster DEFAULTS =
            new Cluster(0, 0, 0, 1, 1024, Cluster.Manager.YARN, 0, Cluster.STANDARD_OVERHEAD, 0, 0);

    private final Terminal terminal;

    @Option(names = "--nodes", paramLabel = "N", description = "Worker nodes.")
    private @Nullable Integer nodes;

    @Option(names = "--cores", paramLabel = "N", description = "Cores on each node.")
    private @Nullable Integer cores;

    @Option(names = "--memory", paramLabel = "SIZE", description = "Memory on each node, such as 64g or 64Gi.")
    private @Nullable String memory;

    @Option(names = "--reserve-cores", paramLabel = "N", description = "Kept back on each node; by default 1.")
    private @Nullable Integer reservedCores;

    @Option(names = "--reserve-memory", paramLabel = "SIZE", description = "Kept back on each node; by default 1g.")
    private @Nullable String reservedMemory;

    @Option(
            names = "--executor-cores",
            paramLabel = "N",
            description = "By default 5, or what wastes least on a small node.")
    private @Nullable Integer executorCores;

    @Option(
            names = "--overhead-factor",
            paramLabel = "F",
            description = "Memory overhead as a share of the heap; by default 0.1.")
    private @Nullable Double overheadFactor;

    @Option(
            names = {"--off-heap", "--off-heap-size"},
            paramLabel = "SIZE",
            description = "Off-heap memory for each executor.")
    private @Nullable String offHeap;

    @Option(names = "--manager", paramLabel = "NAME", description = "yarn (the default), kubernetes or standalone.")
    private Cluster.@Nullable Manager manager;

    @Option(names = "--dynamic", description = "Give dynamic allocation's min, initial and max.")
    private boolean isDynamic;

    @Option(names = "--input-size", paramLabel = "SIZE", description = "The job's input, for a partition count.")
    private @Nullable String inputSize;

    @Option(
            names = "--event-log",
            paramLabel = "PATH",
            description = "Start from the heap and the input that this run measured.")
    private List<Path> eventLogs = new ArrayList<>();

    @Option(names = "--spark-version", paramLabel = "VERSION", description = "Such as 3.5; by default the newest.")
    private @Nullable String sparkVersion;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), conf or json.")
    private Format format = Format.TEXT;

    @Option(names = "--root", paramLabel = "DIR", description = "Where firebreak.toml lies; by default the nearest.")
    private @Nullable Path root;

    SizeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Settings settings = SettingsFile.readWithAnyRules(root());
        Cluster known = settings.cluster();
        if (known == null && (nodes == null || cores == null || memory == null)) {
            throw new FirebreakException("give --nodes, --cores and --memory, or a `[cluster]` in firebreak.toml");
        }
        List<Run> runs = eventLogs.isEmpty() ? List.of() : terminal.eventLogs().read(eventLogs);
        long input = runs.stream().mapToLong(Run::largestStageBytes).max().orElse(0) / ByteSizes.MIB;
        Plan plan = fitted(
                Plan.of(withOptions(known == null ? DEFAULTS : known, input), isDynamic, release(settings)), runs);
        Map<String, String> excuses = Excuses.of(plan, known);
        terminal.out()
                .print(
                        switch (format) {
                            case TEXT -> PlanRenderer.text(plan, excuses);
                            case CONF -> PlanRenderer.conf(plan, excuses);
                            case JSON -> PlanRenderer.json(plan);
                        });
    }

    private Plan fitted(Plan plan, List<Run> runs) {
        long peak = runs.stream().mapToLong(Run::peakHeapPerCore).max().orElse(0);
        if (peak == 0 && !runs.isEmpty()) {
            terminal.complain(
                    "the event log holds no peak of an executor's heap, so only its input counts; from Spark 3.0 on, set"
                            + " spark.eventLog.logStageExecutorMetrics=true and spark.executor.metrics.pollingInterval=1s");
        }
        return peak == 0 ? plan : plan.fittedTo((peak + ByteSizes.MIB - 1) / ByteSizes.MIB);
    }

    private Path root() {
        if (root == null) {
            return ProjectRoot.of(List.of(Path.of("").toAbsolutePath()));
        }
        if (!Files.isDirectory(root)) {
            throw new FirebreakException("--root must be a folder, and " + root + " is none");
        }
        return root;
    }

    private Cluster withOptions(Cluster base, long measuredInput) {
        double factor = overheadFactor == null ? base.overheadFactor() : overheadFactor;
        if (!(factor > 0 && factor <= 10)) {
            throw new FirebreakException("--overhead-factor must be above 0, and at most 10");
        }
        return new Cluster(
                atLeast(1, "--nodes", nodes, base.nodes()),
                atLeast(1, "--cores", cores, base.cores()),
                mebibytes("--memory", memory, base.memory()),
                atLeast(0, "--reserve-cores", reservedCores, base.reservedCores()),
                mebibytes("--reserve-memory", reservedMemory, base.reservedMemory()),
                manager == null ? base.manager() : manager,
                atLeast(1, "--executor-cores", executorCores, base.executorCores()),
                factor,
                mebibytes("--off-heap", offHeap, base.offHeap()),
                mebibytes("--input-size", inputSize, measuredInput > 0 ? measuredInput : base.inputSize()));
    }

    private @Nullable SparkVersion release(Settings settings) {
        if (sparkVersion == null) {
            return settings.sparkVersion();
        }
        return SparkVersion.parse(sparkVersion)
                .orElseThrow(() -> new FirebreakException(
                        "--spark-version must be a version such as 3.5, not `" + sparkVersion + "`"));
    }

    private static int atLeast(int least, String option, @Nullable Integer value, int otherwise) {
        if (value != null && value < least) {
            throw new FirebreakException(option + " must be at least " + least);
        }
        return value == null ? otherwise : value;
    }

    private static long mebibytes(String option, @Nullable String text, long otherwise) {
        if (text == null) {
            return otherwise;
        }
        return ByteSizes.withUnit(text)
                        .orElseThrow(() -> new FirebreakException(
                                option + " must be a whole number with a unit, such as 64g, not `" + text + "`"))
                / ByteSizes.MIB;
    }
}
