package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the read, in a write's own query plan, of what that write replaces. */
final class OverwrittenReads {
    private static final int MAX_STEPS = 2000;
    private static final Set<String> FILE_FORMATS = Set.of("parquet", "orc", "json", "csv", "text", "avro", "xml");

    /** What lies between the read and the write, from the least shelter to the most. */
    enum Shelter {
        NONE,
        SHUFFLE,
        CACHE
    }

    record Read(Operation step, Shelter shelter) {}

    private record Visit(Site origin, Shelter shelter) {}

    private final SparkModel model;
    private final Flow flow;
    private final Streams plans;
    private final TargetNames names;

    OverwrittenReads(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
        this.plans = model.streams();
        this.names = new TargetNames(flow);
    }

    static boolean isInFileFormat(Access access) {
        return access.format().filter(FILE_FORMATS::contains).isPresent();
    }

    /** The one with the least shelter. */
    Optional<Read> before(Access write, Site data) {
        // A test around the write may go together with one that chooses the data.
        boolean isConditional = write.step().site().chain().stream()
                .anyMatch(site -> !CallPaths.deciding(site.node()).isEmpty());
        List<Visit> visits = new ArrayList<>();
        Set<Visit> seen = new HashSet<>();
        List<Read> reads = new ArrayList<>();
        choose(flow.origins().of(data), Shelter.NONE, isConditional)
                .filter(seen::add)
                .forEach(visits::add);
        for (int i = 0; i < visits.size() && i < MAX_STEPS; i++) {
            Visit visit = visits.get(i);
            Operation step = model.graph().at(visit.origin());
            Shelter shelter = Collections.max(List.of(visit.shelter(), step == null ? Shelter.NONE : shelterOf(step)));
            if (step != null && Access.isRead(step) && readsTarget(step, write)) {
                reads.add(new Read(step, shelter));
            } else if (step == null || !step.has(SparkTrait.TRUNCATES)) {
                plans.inputs(visit.origin()).stream()
                        .flatMap(origins -> choose(origins, shelter, isConditional))
                        .filter(seen::add)
                        .forEach(visits::add);
            }
        }
        return reads.stream().min(Comparator.comparing(Read::shelter));
    }

    private Stream<Visit> choose(List<Site> origins, Shelter shelter, boolean isConditional) {
        boolean isInDoubt =
                origins.size() > 1 && (isConditional || origins.stream().anyMatch(this::isSafeguard));
        return isInDoubt
                ? Stream.of()
                : origins.stream().filter(flow.conditions()::canRun).map(origin -> new Visit(origin, shelter));
    }

    /** As in {@code if (in == out) rows.checkpoint() else rows}. */
    private boolean isSafeguard(Site origin) {
        Operation step = model.graph().at(origin);
        return step != null && (step.has(SparkTrait.TRUNCATES) || step.has(SparkTrait.CACHES));
    }

    private Shelter shelterOf(Operation step) {
        boolean isCached = flow.uses().of(step.site()).stream()
                .map(model.graph()::consumer)
                .anyMatch(user -> user != null && user.has(SparkTrait.CACHES));
        if (isCached) {
            return Shelter.CACHE;
        }
        boolean shuffles = step.has(SparkTrait.SHUFFLES)
                || step.effect() == Effect.LIMIT
                || step.is("hint", "offset", "crosstab")
                || (!step.isSource() && step.args().stream().anyMatch(this::mayShuffle));
        return shuffles ? Shelter.SHUFFLE : Shelter.NONE;
    }

    /** A window function or an aggregate, among the columns. */
    private boolean mayShuffle(Site argument) {
        return partsAndOrigins(argument)
                .anyMatch(part -> flow.symbols().hasTrait(part.node(), SparkTrait.AGGREGATES)
                        || (part.node() instanceof Call call && call.name().equals("over"))
                        || (part.node() instanceof Literal text && isSqlCall(text)));
    }

    /** SQL text is not read, so any function in it may be one of those. */
    private static boolean isSqlCall(Literal literal) {
        return literal.value() instanceof String text
                && text.contains("(")
                && literal.parent() instanceof Call call
                && List.of("expr", "selectExpr").contains(call.name());
    }

    private boolean readsTarget(Operation step, Access write) {
        Access read = new Access(step, flow);
        boolean isTable = write.step().is("saveAsTable");
        boolean isSameKind =
                isTable ? step.effect() == Effect.TABLE : step.effect() != Effect.TABLE && isInFileFormat(read);
        Optional<Site> target = write.target();
        return isSameKind
                && target.isPresent()
                && !isOfEarlierRound(step.site(), write.step().site())
                && !isTestedFirst(target.get(), step.site(), write.step().site())
                && Stream.concat(read.target().stream(), step.args().stream())
                        .anyMatch(name -> names.areEqual(name, target.get()));
    }

    /** As in {@code if (in != out) write(out)}: a test of the name that decides on the write, and not on the read. */
    private boolean isTestedFirst(Site target, Site read, Site write) {
        List<Node> shared = read.chain().stream()
                .flatMap(call -> CallPaths.deciding(call.node()).stream())
                .toList();
        return write.chain().stream()
                .flatMap(call -> CallPaths.deciding(call.node()).stream()
                        .filter(test -> !shared.contains(test))
                        .map(call::at))
                .flatMap(this::partsAndOrigins)
                .flatMap(part -> part.node().descendants().stream().map(part::at))
                .anyMatch(part -> names.areEqual(part, target) && !isGivenToSpark(part.node()));
    }

    private boolean isGivenToSpark(Node name) {
        return name.parent() instanceof Call call && model.graph().at(Site.anywhere(call)) != null;
    }

    private Stream<Site> partsAndOrigins(Site expression) {
        return expression.node().descendants().stream()
                .map(expression::at)
                .flatMap(part -> Stream.concat(Stream.of(part), flow.origins().of(part).stream()));
    }

    /** A read that stands after the write reaches it only in a loop's next round, when the names may have changed. */
    private static boolean isOfEarlierRound(Site read, Site write) {
        return read.chain().stream()
                .map(Site::node)
                .anyMatch(later -> write.chain().stream()
                        .map(Site::node)
                        .anyMatch(earlier -> earlier.unit() == later.unit()
                                && CallPaths.methodAround(earlier) == CallPaths.methodAround(later)
                                && !later.isWithin(earlier)
                                && earlier.focus().isBefore(later.focus())));
    }
}
