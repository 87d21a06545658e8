package dev.firebreak.internal.rules.closures.broadcasts;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.tasks.DriverCode;
import dev.firebreak.internal.spark.tasks.Tasks;
import java.util.List;
import java.util.stream.Stream;

/** Tells what comes of a broadcast of distributed data. */
final class BroadcastData {
    enum Outcome {
        FAILS,
        /** No task is seen to use the value. */
        USELESS,
        /** The driver takes the handle out again, which works. */
        HARMLESS
    }

    private final Flow flow;
    private final Symbols symbols;
    private final Tasks tasks;

    BroadcastData(SparkModel model) {
        this.flow = model.flow();
        this.symbols = flow.symbols();
        this.tasks = model.taskCode();
    }

    /** Whether what is broadcast is an RDD, a Dataset or a DStream. */
    boolean holdsData(Operation broadcast) {
        return broadcast.args().stream()
                .limit(1)
                .flatMap(value ->
                        symbols.typeOf(value.node()).isKnown() ? Stream.of(value) : flow.origins().of(value).stream())
                .anyMatch(value -> SparkApi.isData(symbols.libraryTypeOf(value.node())));
    }

    Outcome outcome(Operation broadcast) {
        // Spark's guard goes by the class tag, and JavaSparkContext passes none that tells.
        boolean hasClassTag = broadcast.call().unit().file().language() == Language.SCALA
                || broadcast.args().size() > 1;
        boolean isRefused = hasClassTag
                && flow.origins().of(broadcast.args().get(0)).stream()
                        .map(value -> symbols.libraryTypeOf(value.node()))
                        .anyMatch(type ->
                                type.is(SparkApi.RDD) && !type.simpleName().startsWith("Java"));
        List<Use> reads = flow.uses().of(broadcast.site()).stream()
                .filter(use ->
                        use.role() != Use.Role.DISCARDED && !BroadcastChanges.releases(use) && !readsOtherValue(use))
                .toList();
        if (isRefused || reads.stream().anyMatch(use -> isRunByTask(use.site()))) {
            return Outcome.FAILS;
        }
        DriverCode driver = new DriverCode(flow, tasks);
        boolean staysOnDriver = !reads.isEmpty()
                && reads.stream()
                        .allMatch(use -> symbols.hasTrait(use.consumer(), MethodTrait.UNWRAPS)
                                && driver.aloneRuns(use.site().outermost().node()));
        return staysOnDriver ? Outcome.HARMLESS : Outcome.USELESS;
    }

    /** A generic helper also broadcasts its other callers' values, and their types tell those reads apart. */
    private boolean readsOtherValue(Use use) {
        Type read = symbols.libraryTypeOf(use.consumer());
        return symbols.hasTrait(use.consumer(), MethodTrait.UNWRAPS)
                && !SparkApi.isData(read)
                && (read.isCollection() || read.isScalar() || read.decl() != null);
    }

    private boolean isRunByTask(Site read) {
        return symbols.hasTrait(read.node(), MethodTrait.UNWRAPS)
                && tasks.in(read.outermost().node().unit()).stream()
                        .flatMap(task -> task.code().stream())
                        .anyMatch(site -> site.node() == read.node());
    }
}
