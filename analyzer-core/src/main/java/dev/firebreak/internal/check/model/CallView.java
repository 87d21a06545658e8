package dev.firebreak.internal.check.model;

import dev.firebreak.api.Location;
import dev.firebreak.api.SparkArgument;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.api.SparkCapture;
import dev.firebreak.api.SparkData;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An operation as the public API shows it. */
final class CallView implements SparkCall {
    private static final Map<String, Api> APIS =
            Map.of(SparkApi.RDD, Api.RDD, SparkApi.DATASET, Api.DATASET, SparkApi.DSTREAM, Api.DSTREAM);

    private final Operation operation;
    private final SparkModel model;

    CallView(Operation operation, SparkModel model) {
        this.operation = operation;
        this.model = model;
    }

    static boolean isOnData(Operation operation) {
        return APIS.containsKey(operation.signature().family());
    }

    @Override
    public String method() {
        return operation.name();
    }

    /** A read goes by what it gives. Groups, readers and writers belong to Datasets. */
    @Override
    public Api api() {
        String family = isOnData(operation)
                ? operation.signature().family()
                : model.flow().symbols().typeOf(operation.call()).family();
        return APIS.getOrDefault(family, Api.DATASET);
    }

    @Override
    public Location location() {
        return operation.location();
    }

    @Override
    public Size inputSize() {
        return model.sizes().of(operation.input()).size();
    }

    @Override
    public boolean isAction() {
        return operation.has(SparkTrait.ACTION);
    }

    @Override
    public boolean shuffles() {
        return operation.has(SparkTrait.SHUFFLES);
    }

    @Override
    public List<SparkArgument> arguments() {
        return operation.args().stream()
                .<SparkArgument>map(argument -> new ArgumentView(argument, model.flow()))
                .toList();
    }

    @Override
    public List<SparkData> inputs() {
        return model.graph().inputs(operation).stream()
                .<SparkData>map(input -> new DataView(input, () -> labelOf(input), model))
                .toList();
    }

    private String labelOf(Site input) {
        return input.equals(operation.input()) ? model.inputOf(operation) : Labels.of(input.node());
    }

    @Override
    public Optional<SparkData> output() {
        return operation.effect() == Effect.NONE || isAction()
                ? Optional.empty()
                : Optional.of(new DataView(operation.site(), () -> "the result of " + Labels.code(method()), model));
    }

    @Override
    public boolean pairsAllRows() {
        return operation.is("cartesian") || !model.crossProducts().in(operation).isEmpty();
    }

    @Override
    public Optional<Location> loop() {
        return model.flow()
                .loops()
                .leadingTo(operation.site())
                .map(loop -> loop.site().node().focus());
    }

    @Override
    public List<SparkCapture> captures() {
        List<SparkCapture> found = new ArrayList<>();
        for (Task task : model.taskCode().of(operation)) {
            model.captures(task).stream()
                    .filter(CaptureView::isHeldByFunction)
                    .forEach(capture ->
                            found.add(CaptureView.of(capture, task, model.flow().symbols())));
        }
        return found.stream().distinct().toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CallView view && operation.site().equals(view.operation.site());
    }

    @Override
    public int hashCode() {
        return operation.site().hashCode();
    }
}
