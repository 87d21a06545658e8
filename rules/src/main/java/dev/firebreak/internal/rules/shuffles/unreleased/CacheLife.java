package dev.firebreak.internal.rules.shuffles.unreleased;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.LaterStatements;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Tells whether what one round caches is new, and whether anything may release it. */
final class CacheLife {
    private static final Set<String> CLEARING = Texts.wordSet("clearCache uncacheTable uncacheQuery dropTempView");
    private static final Set<String> ADVANCING =
            Texts.wordSet("next poll dequeue pop readLine now nanoTime currentTimeMillis randomUUID");
    private static final Set<String> SESSIONS = Texts.wordSet("SparkSession SparkContext JavaSparkContext");
    private static final int MAX_SITES = 400;

    private final Round round;
    private final Flow flow;
    private final Operations graph;
    private final List<Site> code;

    CacheLife(Round round, SparkModel model) {
        this.round = round;
        this.flow = model.flow();
        this.graph = model.graph();
        List<Node> parts = round.scope() instanceof Routine ? round.scope().children() : List.of(round.scope());
        this.code =
                model.taskCode().driverCode(parts.stream().map(Site::anywhere).toList());
    }

    boolean piles(Call cache) {
        List<Operation> runs = code.stream()
                .filter(site -> site.node() == cache)
                .flatMap(site -> Stream.ofNullable(graph.at(site)))
                .toList();
        return runs.stream()
                        .anyMatch(run -> isNew(run)
                                && !isHandedOn(run)
                                && !isGathered(run.site(), new HashSet<>())
                                && !isReleased(run))
                && !endsLoop(cache)
                && !isCleared();
    }

    /** As in a loop that tries again until one round succeeds. */
    private boolean endsLoop(Call cache) {
        return round.scope() instanceof Loop loop
                && cache.isWithin(loop)
                && cache.outwards()
                        .takeWhile(node -> node != loop && !(node instanceof Loop))
                        .anyMatch(node -> node instanceof Block block && leaves(block));
    }

    private static boolean leaves(Block block) {
        List<Node> statements = block.children();
        return statements.get(statements.size() - 1) instanceof Jump jump
                && jump.kind() != Jump.Kind.CONTINUE
                && block.descendants().stream()
                        .noneMatch(node -> node instanceof Jump other && other.kind() == Jump.Kind.CONTINUE);
    }

    /** Spark keeps one copy of a plan, however often it is cached. */
    private boolean isNew(Operation cache) {
        boolean isMadeInRound = flow.origins().of(cache.input()).stream()
                .anyMatch(origin -> origin.node() instanceof Variable
                        ? isBatch(origin)
                        : origin.chain().stream().anyMatch(step -> step.node().isWithin(round.scope())));
        return isMadeInRound && varies(cache.input(), new HashSet<>());
    }

    private boolean isBatch(Site origin) {
        return round.kind() == Round.Kind.STREAM && origin.node().parent() == round.scope();
    }

    private boolean varies(Site value, Set<Site> seen) {
        if (seen.size() > MAX_SITES || !seen.add(value)) {
            return false;
        }
        for (Node node : value.node().descendants()) {
            Variable variable = flow.symbols().variable(node);
            if (variable != null ? holdsVarying(value.at(variable), seen) : advances(node)) {
                return true;
            }
        }
        return false;
    }

    private boolean advances(Node node) {
        return node instanceof Call call && ADVANCING.contains(call.name()) && call.isWithin(round.scope());
    }

    private boolean holdsVarying(Site declared, Set<Site> seen) {
        Variable variable = (Variable) declared.node();
        if (variable.parent() == round.scope()) {
            return round.kind() != Round.Kind.RECURSION || isGivenAnotherDataset(variable);
        }
        boolean isOwn = variable.isWithin(round.scope()) || declared.frame().call() != null;
        List<Assign> assignments = flow.references().assignments(variable);
        if (!isOwn) {
            return assignments.stream()
                    .anyMatch(change ->
                            code.stream().anyMatch(site -> site.node() == change) && !isOnce(change, variable));
        }
        Stream<Site> first =
                variable.parent() instanceof Routine routine && declared.frame().runs(routine)
                        ? Stream.ofNullable(declared.frame().argument(variable))
                        : Stream.ofNullable(variable.initializer()).map(declared::at);
        return Stream.concat(first, assignments.stream().map(change -> declared.at(change.value())))
                .anyMatch(value -> varies(value, seen));
    }

    private boolean isGivenAnotherDataset(Variable parameter) {
        Node given =
                Overloads.argumentFor(parameter, Calls.written(round.driver().node()));
        return given != null
                && flow.symbols().variable(given) != parameter
                && flow.symbols().libraryTypeOf(parameter).is(SparkApi.DATASET);
    }

    /** As in {@code if (table == null) table = load()}. */
    private boolean isOnce(Assign change, Variable variable) {
        return Stream.<Node>iterate(change, node -> node != null && node != round.scope(), Node::parent)
                .anyMatch(node -> node instanceof Branch branch
                        && branch.test() instanceof Call test
                        && test.name().equals("==")
                        && test.children().stream()
                                .anyMatch(side -> flow.symbols().variable(side) == variable));
    }

    /** {@code cache} returns its receiver, so both stand for the same Dataset. */
    private List<Site> handles(Operation cache) {
        return Stream.concat(Stream.of(cache.site()), flow.origins().of(cache.input()).stream())
                .toList();
    }

    private boolean isHandedOn(Operation cache) {
        return handles(cache).stream()
                .flatMap(handle -> flow.uses().of(handle).stream())
                .anyMatch(this::handsOn);
    }

    /** Whether something computed from it is put aside for after the loop, which still needs every round's cache. */
    private boolean isGathered(Site data, Set<Node> seen) {
        List<Use> uses = Stream.concat(
                        Stream.of(data), isCache(data) ? handles(requireNonNull(graph.at(data))).stream() : Stream.of())
                .flatMap(handle -> flow.uses().of(handle).stream())
                .toList();
        for (Use use : uses) {
            Operation step = graph.consumer(use);
            if (step == null ? gathers(use) : isUnited(step)) {
                return true;
            }
            boolean isLazy = step != null && !step.has(SparkTrait.ACTION) && !step.has(SparkTrait.CACHES);
            if (isLazy && seen.add(use.consumer()) && isGathered(use.site(), seen)) {
                return true;
            }
        }
        return false;
    }

    private boolean isCache(Site site) {
        Operation step = graph.at(site);
        return step != null && step.has(SparkTrait.CACHES);
    }

    private boolean gathers(Use use) {
        return use.role() == Use.Role.RESULT
                ? use.consumer() == round.scope() && collectsResults()
                : use.role() == Use.Role.ARGUMENT
                        && (use.consumer() instanceof Assign
                                || flow.symbols().hasTrait(use.consumer(), MethodTrait.GROWS));
    }

    private boolean isUnited(Operation step) {
        return round.kind() != Round.Kind.STREAM
                && step.effect() == Effect.UNION
                && step.call().parent() instanceof Assign;
    }

    private boolean handsOn(Use use) {
        Operation consumer = graph.consumer(use);
        if (consumer != null) {
            // Replacing a view releases what the old one had cached.
            return consumer.has(SparkTrait.NAMES);
        }
        boolean isInRound =
                use.site().chain().stream().anyMatch(step -> step.node().isWithin(round.scope()));
        return isInRound
                && switch (use.role()) {
                    case ARGUMENT, ESCAPES -> true;
                    case RECEIVER ->
                        use.consumer() instanceof Call call && call.name().equals("->");
                    case RESULT -> use.consumer() != round.scope() || collectsResults();
                    default -> false;
                };
    }

    private boolean collectsResults() {
        return flow.symbols().hasTrait(round.driver().node(), MethodTrait.ALL);
    }

    private boolean isReleased(Operation cache) {
        List<Site> handles = handles(cache);
        for (Site site : code) {
            if (site.node() instanceof Call call
                    && call.name().equals("unpersist")
                    && mayRelease(site, call, handles)) {
                return true;
            }
        }
        return false;
    }

    private boolean mayRelease(Site site, Call unpersist, List<Site> handles) {
        if (unpersist.receiver() == null) {
            return true;
        }
        List<Site> origins = flow.origins().of(site.at(unpersist.receiver())).stream()
                .flatMap(this::withConverted)
                .toList();
        boolean isAnotherCache =
                origins.stream().anyMatch(origin -> flow.symbols().hasTrait(origin.node(), SparkTrait.CACHES));
        boolean isInSight =
                !origins.isEmpty() && origins.stream().allMatch(origin -> graph.at(origin) != null || isBatch(origin));
        return !(isAnotherCache || isInSight)
                || origins.stream()
                        .anyMatch(origin -> handles.stream().anyMatch(handle -> handle.node() == origin.node()));
    }

    /** A conversion has the plan of its input, and so shares its cache. */
    private Stream<Site> withConverted(Site origin) {
        Operation step = graph.at(origin);
        return step != null && (step.has(SparkTrait.VIEW) || step.is("toDF", "as", "alias"))
                ? Stream.concat(Stream.of(origin), flow.origins().of(step.input()).stream())
                : Stream.of(origin);
    }

    /** A loop ends, so what comes after it counts too. */
    private boolean isCleared() {
        Stream<Node> later = round.kind() == Round.Kind.STREAM
                ? Stream.of()
                : LaterStatements.after(round.driver().node(), flow).stream()
                        .flatMap(site -> site.node().descendants().stream());
        return code.stream().anyMatch(this::stopsSpark)
                || Stream.concat(code.stream().map(Site::node), later).anyMatch(this::clears);
    }

    private boolean stopsSpark(Site site) {
        return site.node() instanceof Call call
                && List.of("stop", "close").contains(call.name())
                && call.receiver() != null
                && SESSIONS.contains(
                        flow.symbols().libraryTypeOf(call.receiver()).simpleName());
    }

    private boolean clears(Node node) {
        if (!(node instanceof Call call)) {
            return false;
        }
        return CLEARING.contains(call.name())
                || (call.name().equals("getPersistentRDDs") && call.unit().hasName("unpersist"))
                || (call.name().equals("sql")
                        && call.args().stream()
                                .flatMap(arg -> flow.constants().text(Site.anywhere(arg)).stream())
                                .map(text -> text.strip().toUpperCase(Locale.ROOT))
                                .anyMatch(text -> text.startsWith("UNCACHE") || text.startsWith("CLEAR")));
    }
}
