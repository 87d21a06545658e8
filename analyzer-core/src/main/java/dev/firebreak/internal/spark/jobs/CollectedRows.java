package dev.firebreak.internal.spark.jobs;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.lineage.Purposes;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the signs that rows which an action brings to the driver are few, though nothing limits them. */
public final class CollectedRows {
    private static final int MAX_CONVERSIONS = 12;
    private static final int MANY_KINDS = 3;
    private static final List<String> PARSERS = Texts.words("parse read load from decode deserialize sql");

    /** Why the rows are likely to be few. */
    public enum Sign {
        SIDE_TABLE,
        /** Each row starts a Spark job. */
        WORK_LIST,
        /** They become a set or a map on the driver. */
        LOOK_UP_TABLE,
        /** They are the lines of one document, or a saved model. */
        DOCUMENT,
        LIMITED_ON_ONE_PATH,
        /** Code that is given many datasets, of which only some can be large. */
        SHARED_CODE,
        FAILURES,
        DEBUGGING
    }

    private final Flow flow;
    private final Operations operations;
    private final Jobs jobs;
    private final Purposes purposes;

    public CollectedRows(Flow flow, Operations operations, Jobs jobs, Purposes purposes) {
        this.flow = flow;
        this.operations = operations;
        this.jobs = jobs;
        this.purposes = purposes;
    }

    public Optional<Sign> of(Operation collect) {
        if (jobs.isForDebugging(collect)) {
            return Optional.of(Sign.DEBUGGING);
        }
        if (isLimitedOnOnePath(firstChoice(collect.input(), MAX_CONVERSIONS))) {
            return Optional.of(Sign.LIMITED_ON_ONE_PATH);
        }
        if (isGivenManyKindsOfData(collect)) {
            return Optional.of(Sign.SHARED_CODE);
        }
        if (purposes.of(collect.input()).isSlight()) {
            return Optional.of(Sign.SIDE_TABLE);
        }
        if (purposes.holdsFailures(collect.input())) {
            return Optional.of(Sign.FAILURES);
        }
        List<Use> uses = usesOfRows(collect.site());
        if (purposes.isSavedModel(collect.input()) || isOneDocument(collect, uses)) {
            return Optional.of(Sign.DOCUMENT);
        }
        if (uses.stream().anyMatch(this::startsJobForEach)) {
            return Optional.of(Sign.WORK_LIST);
        }
        return uses.stream().anyMatch(this::makesTable) ? Optional.of(Sign.LOOK_UP_TABLE) : Optional.empty();
    }

    /** The nearest datasets upstream among which the code chooses. */
    private List<Site> firstChoice(Site data, int steps) {
        List<Site> origins = flow.origins().of(data);
        Operation only = origins.size() == 1 ? operations.at(origins.get(0)) : null;
        return only != null && steps > 0 && operations.inputs(only).size() == 1
                ? firstChoice(only.input(), steps - 1)
                : origins;
    }

    /** Reads, data from the driver and data from out of sight, all meeting in one place. */
    private boolean isGivenManyKindsOfData(Operation collect) {
        return operations.ancestry(collect.input()).stream()
                        .filter(origin -> operations.at(origin) == null
                                || operations
                                        .inputs(requireNonNull(operations.at(origin)))
                                        .isEmpty())
                        .map(purposes::of)
                        .distinct()
                        .count()
                >= MANY_KINDS;
    }

    private boolean isLimitedOnOnePath(List<Site> origins) {
        return origins.stream()
                .map(operations::at)
                .anyMatch(limit -> limit != null
                        && limit.is("limit")
                        // A fixed number is a preview, beside a path that is meant to fetch everything.
                        && limit.call().args().stream().noneMatch(Literal.class::isInstance)
                        && flow.origins().of(limit.input()).stream().anyMatch(origins::contains));
    }

    /** Also of the collections that are made from them one for one. */
    private List<Use> usesOfRows(Site rows) {
        List<Use> uses = new ArrayList<>(flow.uses().of(rows));
        for (int i = 0; i < uses.size() && i < MAX_CONVERSIONS; i++) {
            if (flow.symbols().hasTrait(uses.get(i).consumer(), MethodTrait.ALL)) {
                uses.addAll(flow.uses().of(uses.get(i).site()));
            }
        }
        return uses;
    }

    /** The lines of a file are joined again for a parser. To print or write the text is to use the driver as a pipe. */
    private boolean isOneDocument(Operation collect, List<Use> uses) {
        Operation source = operations.producer(collect.input());
        List<Use> ends = uses.stream()
                .filter(use -> !flow.symbols().hasTrait(use.consumer(), MethodTrait.ALL))
                .toList();
        return source != null
                && source.is("text", "textFile")
                && !ends.isEmpty()
                && ends.stream().allMatch(use -> isCallOf(use, "mkString", "join") && isOnlyParsed(use.consumer()));
    }

    private static boolean isOnlyParsed(Node text) {
        if (text.parent() instanceof Variable holder && holder.assignments().isEmpty()) {
            return !holder.uses().isEmpty()
                    && holder.uses().stream().allMatch(use -> use.parent() != holder && isOnlyParsed(use));
        }
        return text.parent() instanceof New
                || (text.parent() instanceof Call call && PARSERS.stream().anyMatch(call.name()::startsWith));
    }

    private static boolean isCallOf(Use use, String... names) {
        return use.consumer() instanceof Call call && List.of(names).contains(call.name());
    }

    private boolean startsJobForEach(Use use) {
        List<Site> body = new ArrayList<>();
        if (use.consumer() instanceof Loop loop) {
            body.add(use.operand().at(loop.body()));
        } else if (flow.symbols().hasTrait(use.consumer(), MethodTrait.EACH)) {
            flow.calls().callbacks(use.site()).forEach(function -> body.addAll(Reachable.body(function)));
        }
        return Reachable.from(body, flow, node -> false).stream()
                .map(operations::at)
                .anyMatch(step -> step != null && (step.isSource() || step.has(SparkTrait.ACTION)));
    }

    private boolean makesTable(Use use) {
        return use.consumer() instanceof Call call && List.of("toSet", "toMap").contains(call.name());
    }
}
