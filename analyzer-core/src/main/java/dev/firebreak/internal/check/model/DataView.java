package dev.firebreak.internal.check.model;

import dev.firebreak.api.Location;
import dev.firebreak.api.SourceType;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkData;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dataset as the public API shows it. */
final class DataView implements SparkData {
    private final Site data;
    private final Supplier<String> label;
    private final SparkModel model;

    DataView(Site data, Supplier<String> label, SparkModel model) {
        this.data = data;
        this.label = label;
        this.model = model;
    }

    Rows rows() {
        return model.sizes().of(data);
    }

    @Override
    public Location location() {
        return data.node().focus();
    }

    @Override
    public String label() {
        return label.get();
    }

    @Override
    public SparkCall.Size size() {
        return rows().size();
    }

    @Override
    public SourceType recordType() {
        Symbols symbols = model.flow().symbols();
        return new TypeView(symbols.libraryTypeOf(data.node()).arg(0), symbols);
    }

    @Override
    public SparkData.Partitioner partitioner() {
        Layout layout = model.layouts().of(data);
        if (layout.hasNone()) {
            return Partitioner.NONE;
        }
        return layout.isPartitioned() ? Partitioner.SET : Partitioner.UNKNOWN;
    }

    @Override
    public boolean hasOneValuePerKey() {
        return model.layouts().of(data).hasUniqueKeys() && !rows().isGrouped();
    }

    @Override
    public boolean isDriverMade() {
        return model.sizes().isDriverMade(data);
    }

    @Override
    public Optional<Location> source() {
        return Optional.ofNullable(model.sizes().source(data))
                .map(read -> read.node().focus());
    }

    @Override
    public List<SparkCall> producers() {
        return calls(model.flow().origins().of(data).stream().map(model.graph()::at));
    }

    @Override
    public List<SparkCall> consumers() {
        return calls(model.flow().origins().of(data).stream()
                .flatMap(origin -> model.flow().uses().of(origin).stream())
                .map(model.graph()::consumer));
    }

    private List<SparkCall> calls(Stream<@Nullable Operation> steps) {
        return steps.filter(Objects::nonNull)
                .<SparkCall>map(step -> new CallView(step, model))
                .distinct()
                .toList();
    }
}
