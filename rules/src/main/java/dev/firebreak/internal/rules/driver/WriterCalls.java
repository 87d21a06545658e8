package dev.firebreak.internal.rules.driver;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All the calls that set up a batch's or a stream's writer, from the last back to the one that makes it. */
public record WriterCalls(List<Operation> calls) {
    /** Empty where a call is out of sight, or the writer has another use, which may change it in place. */
    public static Optional<WriterCalls> before(Operation last, SparkModel model) {
        List<Operation> calls = new ArrayList<>();
        Operation call = last;
        while (!call.is("write", "writeStream")) {
            List<Site> origins = model.flow().origins().of(call.input());
            call = origins.size() == 1 ? model.graph().at(origins.get(0)) : null;
            if (call == null
                    || calls.contains(call)
                    || model.flow().uses().of(call.site()).size() > 1) {
                return Optional.empty();
            }
            calls.add(call);
        }
        return Optional.of(new WriterCalls(calls));
    }

    public boolean has(String method) {
        return calls.stream().anyMatch(call -> call.is(method));
    }

    /** The Dataset that is written. */
    public Site data() {
        return calls.get(calls.size() - 1).input();
    }
}
