package dev.firebreak.internal.rules.driver.perkey;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Arm;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.driver.perkey.Listings.Listing;
import dev.firebreak.internal.spark.jobs.Jobs;
import dev.firebreak.internal.spark.lineage.Purposes;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the loops that run a job on one dataset for each key or column. */
public final class KeyLoops {
    private static final Set<String> FILE_WRITES =
            Texts.wordSet("save json parquet orc text csv xml avro saveAsTextFile");

    /**
     * @param slice the step that picks the round's key or column
     * @param actions those that the slices lead to, the one to report first
     * @param isCostly whether the data may be large, and one job is seen to do for all rounds
     */
    record KeyLoop(Round round, Listing listing, Operation slice, List<Operation> actions, boolean isCostly) {}

    private record SlicedJob(Operation slice, Operation action, boolean isCostly) {}

    private final SparkModel model;
    private final Flow flow;
    private final Operations operations;
    private final Map<Unit, List<KeyLoop>> byUnit = new HashMap<>();

    public KeyLoops(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
        this.operations = model.graph();
    }

    /** Whether {@code job-per-key} reports a job, at no lower a level than another finding would have. */
    public boolean covers(Operation action, boolean asWarning) {
        return action.site().chain().stream()
                .map(site -> site.node().unit())
                .distinct()
                .flatMap(unit -> in(unit).stream())
                .filter(loop -> loop.isCostly() || !asWarning)
                .flatMap(loop -> loop.actions().stream())
                .anyMatch(own -> own.call() == action.call());
    }

    List<KeyLoop> in(Unit unit) {
        return byUnit.computeIfAbsent(
                unit,
                key -> unit.descendants().stream()
                        .flatMap(node -> Round.at(node, flow).stream())
                        .filter(this::mayTouchData)
                        .flatMap(round -> new Listings(flow, operations)
                                .of(round.over()).flatMap(listing -> loop(round, listing)).stream())
                        .toList());
    }

    /** Spares most loops the search for where their collection comes from. */
    private boolean mayTouchData(Round round) {
        boolean fileHasData =
                operations.in(round.loop().node().unit()).stream().anyMatch(step -> step.has(SparkTrait.ACTION));
        return round.body().stream()
                .flatMap(site -> site.node().descendants().stream())
                .anyMatch(node -> node instanceof Call call
                        && (SparkApi.isData(flow.symbols().typeOf(call))
                                || (fileHasData && flow.symbols().method(call) != null)));
    }

    private Optional<KeyLoop> loop(Round round, Listing listing) {
        if (!listing.isOfColumns() && model.sizes().isLimited(listing.data())) {
            return Optional.empty();
        }
        Slices slices = new Slices(flow, operations, round);
        List<SlicedJob> jobs = Reachable.from(round.body(), flow, node -> false).stream()
                .map(operations::at)
                .filter(Objects::nonNull)
                .filter(step -> listing.isOfColumns() ? slices.picksColumn(step) : slices.picksKey(step))
                .filter(step -> isSameDataEachRound(step, round, listing))
                .flatMap(step -> jobsOf(step, round)
                        .map(job -> new SlicedJob(step, job.action(), isCostly(step, job, round, listing))))
                .sorted(Comparator.comparing(job -> !job.isCostly()))
                .toList();
        List<Operation> actions =
                jobs.stream().map(SlicedJob::action).distinct().toList();
        return jobs.stream()
                .findFirst()
                .map(first -> new KeyLoop(round, listing, first.slice(), actions, first.isCostly()));
    }

    private boolean isSameDataEachRound(Operation slice, Round round, Listing listing) {
        if (operations.inputs(slice).isEmpty()) {
            return false;
        }
        List<Site> lineage = operations.ancestry(slice.input());
        for (Site origin : lineage) {
            Operation step = operations.at(origin);
            boolean isStart = step == null || operations.inputs(step).isEmpty();
            if (round.holds(origin)
                    && (isStart ? changesEachRound(origin, round) : !listing.isOfColumns() && isFedBack(step))) {
                return false;
            }
        }
        return !listing.isOfColumns() || sharesSource(lineage, listing);
    }

    private static boolean changesEachRound(Site start, Round round) {
        return start.node() instanceof Variable || round.shapes(start);
    }

    /** As in an iterative algorithm, where a round needs the one before. */
    private boolean isFedBack(@Nullable Operation step) {
        return step != null && operations.ancestry(step.input()).contains(step.site());
    }

    private boolean sharesSource(List<Site> lineage, Listing listing) {
        return operations.ancestry(listing.data()).stream()
                .anyMatch(origin -> lineage.stream().anyMatch(other -> areSameData(origin, other)));
    }

    /** One dataset, or two that the same code reads with the same arguments. */
    private boolean areSameData(Site one, Site other) {
        Operation step = operations.at(one);
        return one.mayBe(other)
                || (step != null && step.isSource() && spelling(one).equals(spelling(other)));
    }

    /** The read, and the calls that hand it arguments. */
    private static String spelling(Site read) {
        Site call = read.frame().call();
        String text = read.node().descendants().stream().map(KeyLoops::wordOf).collect(Collectors.joining(" "));
        return call != null
                        && read.frame().routine() instanceof Method method
                        && !method.parameters().isEmpty()
                ? text + spelling(call)
                : text;
    }

    private static String wordOf(Node node) {
        if (node instanceof Call call) {
            return call.name() + "/" + call.args().size();
        }
        return node instanceof Literal literal
                ? "'" + literal.value() + "'"
                : node.getClass().getSimpleName();
    }

    private Stream<Jobs.Job> jobsOf(Operation slice, Round round) {
        Stream<Jobs.Job> jobs = slice.has(SparkTrait.ACTION)
                ? Stream.of(new Jobs.Job(slice, false, null))
                : model.jobs().from(slice.site()).jobs().stream();
        return jobs.filter(job -> job.action().has(SparkTrait.ACTION)
                && !model.jobs().isForDebugging(job.action())
                && (round.holds(job.action().site()) || runsForEachResult(job.action(), round)));
    }

    /** As in {@code keys.map(slice).foreach(save)}. */
    private boolean runsForEachResult(Operation action, Round round) {
        return flow.loops().around(action.site(), null).stream()
                .flatMap(loop -> Stream.ofNullable(loop.over()))
                .flatMap(over -> flow.origins().of(over).stream())
                .anyMatch(
                        over -> over.node().chainedCalls().contains(round.loop().node()));
    }

    private boolean isCostly(Operation slice, Jobs.Job job, Round round, Listing listing) {
        Purposes purposes = model.sizes().purposes();
        List<Operation> steps = operations.ancestry(job.action().input()).stream()
                .filter(round::holds)
                .map(operations::at)
                .filter(Objects::nonNull)
                .toList();
        // Another table's rows are mostly a work list, and one caller's list says little of shared code.
        boolean listsOwnData = sharesSource(operations.ancestry(slice.input()), listing)
                && listing.site().outermost().node().unit()
                        == round.loop().node().unit();
        boolean readsAll = !job.peeks() || steps.stream().anyMatch(this::aggregates);
        return readsAll
                && listsOwnData
                && !(listing.isOfColumns()
                        && (isCached(slice.input()) || steps.stream().anyMatch(step -> step.has(MethodTrait.SORTS))))
                && !purposes.of(slice.input()).isSlight()
                && !round.mayStopEarly()
                && !isForNamedElement(job.action(), round)
                && steps.stream().noneMatch(step -> step.isOn("MlStage") || step.effect() == Effect.JOIN)
                && canBeOneJob(job.action(), listing);
    }

    private boolean isCached(Site data) {
        return flow.origins().of(data).stream().anyMatch(model.jobs()::isCached);
    }

    private boolean aggregates(Operation step) {
        return step.is("agg", "selectExpr")
                || step.call().args().stream()
                        .flatMap(column -> column.descendants().stream())
                        .anyMatch(node -> flow.symbols().hasTrait(node, SparkTrait.AGGREGATES));
    }

    /** As under {@code if (column == "id")}. */
    private static boolean isForNamedElement(Operation action, Round round) {
        return action.site().chain().stream()
                .filter(round::holds)
                .anyMatch(site -> Arm.around(site.node())
                        .anyMatch(arm -> arm.isFirst()
                                && arm.test() instanceof Call test
                                && List.of("==", "equals", "equalsIgnoreCase").contains(test.name())
                                && test.children().stream()
                                        .anyMatch(
                                                side -> side instanceof Literal name && name.value() instanceof String)
                                && round.shapes(site.at(test))));
    }

    /** One write can fill a folder for each key, but not a table or a service for each. */
    private static boolean canBeOneJob(Operation action, Listing listing) {
        if (!isOutput(action)) {
            return true;
        }
        return !listing.isOfColumns()
                && FILE_WRITES.contains(action.name())
                && !action.args().isEmpty();
    }

    static boolean isOutput(Operation action) {
        return action.isOn("SqlWriter")
                || action.name().startsWith("save")
                || action.name().startsWith("foreach")
                || action.is("toLocalIterator");
    }
}
