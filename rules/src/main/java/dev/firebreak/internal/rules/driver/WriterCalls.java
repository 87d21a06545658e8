package dev.firebreak.internal.rules.driver;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All the calls that set up a batch's or a stream's writer on any path, the last first. */
public record WriterCalls(List<Operation> calls) {
    private static final int MAX_CALLS = 64;

    /** Empty where a call is out of sight, or the writer has another use, which may change it in place. */
    public static Optional<WriterCalls> before(Operation last, SparkModel model) {
        List<Operation> calls = new ArrayList<>(List.of(last));
        for (int i = 0; i < calls.size(); i++) {
            List<Site> origins = makes(calls.get(i))
                    ? List.of()
                    : model.flow().origins().of(calls.get(i).input());
            List<Operation> earlier = origins.stream()
                    .flatMap(origin -> Stream.ofNullable(model.graph().at(origin)))
                    .toList();
            if (earlier.size() < origins.size() || calls.size() > MAX_CALLS) {
                return Optional.empty();
            }
            earlier.stream().filter(call -> !calls.contains(call)).forEach(calls::add);
        }
        List<Operation> setup = calls.subList(1, calls.size());
        return setup.stream().filter(WriterCalls::makes).count() == 1
                        && setup.stream().noneMatch(call -> hasOtherUse(call, calls, model))
                ? Optional.of(new WriterCalls(setup))
                : Optional.empty();
    }

    private static boolean makes(Operation call) {
        return call.is("write", "writeStream");
    }

    private static boolean hasOtherUse(Operation writer, List<Operation> calls, SparkModel model) {
        List<Use> uses = model.flow().uses().of(writer.site());
        return uses.size() > 1
                && uses.stream().anyMatch(use -> calls.stream().noneMatch(call -> call.call() == use.consumer()));
    }

    /** On any path. */
    public boolean has(String method) {
        return calls.stream().anyMatch(call -> call.is(method));
    }

    /** The Dataset that is written. */
    public Site data() {
        return calls.stream()
                .filter(WriterCalls::makes)
                .findFirst()
                .orElseThrow()
                .input();
    }
}
