package dev.firebreak.internal.model;

import dev.firebreak.api.Location;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.lineage.Sizes;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.SparkApi;
import java.util.Map;
import java.util.Optional;

/** An operation as the public API shows it. */
final class PublicCall implements SparkCall {
    private static final Map<String, Api> APIS =
            Map.of(SparkApi.RDD, Api.RDD, SparkApi.DATASET, Api.DATASET, SparkApi.DSTREAM, Api.DSTREAM);

    private final Operation operation;
    private final Api api;
    private final Sizes sizes;

    private PublicCall(Operation operation, Api api, Sizes sizes) {
        this.operation = operation;
        this.api = api;
        this.sizes = sizes;
    }

    static Optional<PublicCall> of(Operation operation, Sizes sizes) {
        return Optional.ofNullable(APIS.get(operation.signature().family()))
                .map(api -> new PublicCall(operation, api, sizes));
    }

    @Override
    public String method() {
        return operation.name();
    }

    @Override
    public Api api() {
        return api;
    }

    @Override
    public Location location() {
        return operation.location();
    }

    @Override
    public Size inputSize() {
        return sizes.of(operation.input()).size();
    }

    @Override
    public boolean isAction() {
        return operation.has("action");
    }

    @Override
    public boolean shuffles() {
        return operation.has("shuffles");
    }
}
