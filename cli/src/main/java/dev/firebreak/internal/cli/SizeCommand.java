package dev.firebreak.internal.cli;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.render.PlanRenderer;
import dev.firebreak.internal.settings.ByteSizes;
import dev.firebreak.internal.settings.Cluster;
import dev.firebreak.internal.settings.SparkVersion;
import dev.firebreak.internal.sizing.Plan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code firebreak size}. */
@Command(
        name = "size",
        description = "Works out the executors for a cluster.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SizeCommand implements Runnable {
    /** The forms that a plan can take. */
    enum Format {
        TEXT,
        CONF,
        JSON
    }

    private final Terminal terminal;

    @Option(names = "--nodes", required = true, paramLabel = "N", description = "Worker nodes.")
    private int nodes;

    @Option(names = "--cores", required = true, paramLabel = "N", description = "Cores on each node.")
    private int cores;

    @Option(names = "--memory", required = true, paramLabel = "SIZE", description = "Memory on each node, such as 64g.")
    private String memory = "";

    @Option(names = "--reserve-cores", paramLabel = "N", description = "Kept back on each node; by default 1.")
    private int reservedCores = 1;

    @Option(names = "--reserve-memory", paramLabel = "SIZE", description = "Kept back on each node; by default 1g.")
    private String reservedMemory = "1g";

    @Option(
            names = "--executor-cores",
            paramLabel = "N",
            description = "By default 5, or what wastes least on a small node.")
    private @Nullable Integer executorCores;

    @Option(
            names = "--overhead-factor",
            paramLabel = "F",
            description = "Memory overhead as a share of the heap; by default 0.1.")
    private double overheadFactor = Cluster.STANDARD_OVERHEAD;

    @Option(
            names = {"--off-heap", "--off-heap-size"},
            paramLabel = "SIZE",
            description = "Off-heap memory for each executor.")
    private String offHeap = "0";

    @Option(names = "--manager", paramLabel = "NAME", description = "yarn (the default), kubernetes or standalone.")
    private Cluster.Manager manager = Cluster.Manager.YARN;

    @Option(names = "--dynamic", description = "Give dynamic allocation's min, initial and max.")
    private boolean isDynamic;

    @Option(names = "--input-size", paramLabel = "SIZE", description = "The job's input, for a partition count.")
    private String inputSize = "0";

    @Option(names = "--spark-version", paramLabel = "VERSION", description = "Such as 3.5; by default the newest.")
    private @Nullable String sparkVersion;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), conf or json.")
    private Format format = Format.TEXT;

    SizeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (!(overheadFactor > 0 && overheadFactor <= 10)) {
            throw new FirebreakException("--overhead-factor must be above 0, and at most 10");
        }
        Cluster cluster = new Cluster(
                atLeast(1, "--nodes", nodes),
                atLeast(1, "--cores", cores),
                mebibytes("--memory", memory),
                atLeast(0, "--reserve-cores", reservedCores),
                mebibytes("--reserve-memory", reservedMemory),
                manager,
                executorCores == null ? 0 : atLeast(1, "--executor-cores", executorCores),
                overheadFactor,
                mebibytes("--off-heap", offHeap),
                mebibytes("--input-size", inputSize));
        Plan plan = Plan.of(
                cluster,
                isDynamic,
                sparkVersion == null
                        ? null
                        : SparkVersion.parse(sparkVersion)
                                .orElseThrow(() -> new FirebreakException(
                                        "--spark-version must be a version such as 3.5, not `" + sparkVersion + "`")));
        terminal.out()
                .print(
                        switch (format) {
                            case TEXT -> PlanRenderer.text(plan);
                            case CONF -> PlanRenderer.conf(plan);
                            case JSON -> PlanRenderer.json(plan);
                        });
    }

    private static int atLeast(int least, String option, int value) {
        if (value < least) {
            throw new FirebreakException(option + " must be at least " + least);
        }
        return value;
    }

    private static long mebibytes(String option, String text) {
        return ByteSizes.withUnit(text)
                        .orElseThrow(() -> new FirebreakException(
                                option + " must be a whole number with a unit, such as 64g, not `" + text + "`"))
                / ByteSizes.MIB;
    }
}
