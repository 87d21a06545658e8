package dev.firebreak.internal.check.model;

import dev.firebreak.api.SparkAccess;
import dev.firebreak.api.SparkArgument;
import dev.firebreak.api.SparkCall;
import dev.firebreak.internal.spark.operations.Access;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A read or write as the public API shows it. */
record AccessView(Access access, SparkModel model) implements SparkAccess {
    @Override
    public SparkCall call() {
        return new CallView(access.step(), model);
    }

    @Override
    public Optional<String> format() {
        return access.format();
    }

    @Override
    public Optional<String> target() {
        return access.target().flatMap(place -> new ArgumentView(place, model.flow()).text());
    }

    @Override
    public Optional<String> mode() {
        return access.mode();
    }

    @Override
    public Map<String, SparkArgument> options() {
        Map<String, SparkArgument> options = new TreeMap<>();
        access.options().forEach((key, value) -> options.put(key, new ArgumentView(value, model.flow())));
        return options;
    }

    @Override
    public boolean hasAllOptions() {
        return access.hasAllOptions();
    }
}
