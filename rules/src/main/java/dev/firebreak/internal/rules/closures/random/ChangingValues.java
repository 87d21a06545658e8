package dev.firebreak.internal.rules.closures.random;

import dev.firebreak.internal.code.flow.Arm;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Origins;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows a task's result back to a random source or a clock that the task itself asks. */
final class ChangingValues {
    record Source(Site site, boolean isClock) {}

    private static final Set<String> GENERATORS =
            Texts.wordSet("Random SecureRandom SplittableRandom ThreadLocalRandom");
    private static final Set<String> DRAWS = Texts.wordSet("shuffle alphanumeric between ints longs doubles");
    private static final Set<String> RANDOM_CALLS = Texts.wordSet("UUID.randomUUID Math.random math.random");
    private static final Set<String> CLOCK_CALLS = Texts.wordSet(
            "System.currentTimeMillis System.nanoTime Instant.now LocalDateTime.now LocalDate.now LocalTime.now"
                    + " ZonedDateTime.now OffsetDateTime.now DateTime.now Year.now YearMonth.now");
    private static final Set<String> RESETS = Texts.wordSet("setSeed setTime");
    private static final Set<String> FILLS = Texts.wordSet("nextBytes shuffle");
    private static final int MAX_SITES = 400;

    private final Task task;
    private final Flow flow;
    private final Symbols symbols;
    private final Set<Site> seen = new HashSet<>();

    ChangingValues(Task task, Flow flow) {
        this.task = task;
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    Optional<Source> inResult() {
        for (Site function : flow.origins().of(task.function())) {
            // A library's method, as in `UUID::randomUUID`, has no body to look into.
            if (function.node() instanceof Call call
                    && call.style() == Call.Style.REFERENCE
                    && (isClock(function) || isRandom(function))) {
                return Optional.of(new Source(function, isClock(function)));
            }
        }
        return firstIn(task.frames().stream()
                        .flatMap(frame -> Calls.results(frame).stream())
                        .toList())
                .or(this::inChoiceOfResult);
    }

    /** As in {@code if (draw < rate) return value;}. A clock there mostly ends a wait or a retry. */
    private Optional<Source> inChoiceOfResult() {
        return firstIn(task.frames().stream()
                        .flatMap(frame -> Calls.results(frame).stream())
                        .filter(result -> result.node().parent() instanceof Jump)
                        .flatMap(result -> Arm.around(result.node())
                                .filter(arm ->
                                        arm.test().routine() == result.node().routine())
                                .map(arm -> result.at(arm.test())))
                        .toList())
                .filter(source -> !source.isClock());
    }

    private Optional<Source> firstIn(List<Site> values) {
        return values.stream().map(this::in).flatMap(Optional::stream).findFirst();
    }

    private Optional<Source> in(Site value) {
        // What the driver evaluates is the same for every call.
        if (!value.frame().isRemote() || seen.size() > MAX_SITES || !seen.add(value)) {
            return Optional.empty();
        }
        if (isClock(value) || isRandom(value)) {
            return Optional.of(new Source(value, isClock(value)))
                    .filter(source -> flow.conditions().canRun(value));
        }
        Optional<Source> found = firstIn(parts(value));
        if (found.isEmpty() && value.node() instanceof Branch branch) {
            // A helper that asks the time mostly decides whether something cached has expired.
            return in(value.at(branch.test()))
                    .filter(source -> !source.isClock() || task.frames().contains(value.frame()));
        }
        return found;
    }

    /** What a value is directly made from. */
    private List<Site> parts(Site value) {
        Node node = value.node();
        List<Node> parts = Origins.passedOn(node);
        if (parts != null) {
            return parts.stream().map(value::at).toList();
        }
        if (node instanceof Lambda lambda) {
            return lambda.results().stream().map(value::at).toList();
        }
        if (node instanceof Call call && call.local() instanceof Variable variable) {
            return Stream.concat(heldBy(variable, value), call.args().stream().map(value::at))
                    .toList();
        }
        List<Frame> callees = node instanceof Call && symbols.constructed(node) == null
                ? flow.calls().callees(value)
                : List.of();
        if (!callees.isEmpty()) {
            return callees.size() == 1 ? Calls.results(callees.get(0)) : List.of();
        }
        return node instanceof ClassDecl
                ? List.of()
                : node.children().stream().map(value::at).toList();
    }

    private Stream<Site> heldBy(Variable variable, Site read) {
        Site declared = read.at(variable);
        Stream<Site> given =
                variable.parent() instanceof Routine routine && declared.frame().runs(routine)
                        ? Stream.ofNullable(declared.frame().argument(variable))
                        : Stream.ofNullable(variable.initializer()).map(read::at);
        Stream<Node> assigned = variable.assignments().stream().map(Assign::value);
        Stream<Node> added = variable.uses().stream()
                .flatMap(use -> use.parent() instanceof Call call
                                && call.receiver() == use
                                && symbols.hasTrait(call, MethodTrait.GROWS)
                        ? call.args().stream()
                        : Stream.of());
        Stream<Node> filled = variable.uses().stream()
                .flatMap(use -> use.parent() instanceof Call call
                                && FILLS.contains(call.name())
                                && call.args().equals(List.of(use))
                        ? Stream.of(call)
                        : Stream.of());
        Stream<Node> later = Stream.of(assigned, added, filled)
                .flatMap(changes -> changes)
                .filter(change -> change.span().isBefore(read.node().span()));
        return Stream.concat(given, later.map(read::at));
    }

    private boolean isClock(Site site) {
        if (site.node() instanceof New made) {
            return List.of("Date", "DateTime").contains(made.type().simpleName())
                    && made.args().isEmpty()
                    && symbols.constructed(made) == null
                    && !isReset(site);
        }
        if (site.node() instanceof Call call && owner(call).equals("Calendar")) {
            return call.name().equals("getInstance") && isOnlyRead(site);
        }
        if (site.node() instanceof Call call && List.of("millis", "instant").contains(call.name())) {
            return call.receiver() instanceof Call clock
                    && owner(clock).equals("Clock")
                    && clock.name().startsWith("system");
        }
        return site.node() instanceof Call call
                && CLOCK_CALLS.contains(owner(call) + "." + call.name())
                && call.args().stream()
                        .allMatch(arg -> arg instanceof Call zone && owner(zone).contains("Zone"));
    }

    /** A calendar is mostly made to be set to another time. */
    private boolean isOnlyRead(Site calendar) {
        return flow.uses().of(calendar).stream()
                .allMatch(use -> use.role() == Use.Role.RECEIVER
                        && use.consumer() instanceof Call call
                        && List.of("get", "getTime", "getTimeInMillis", "add").contains(call.name()));
    }

    private boolean isRandom(Site site) {
        if (!(site.node() instanceof Call call)) {
            return false;
        }
        String owner = owner(call);
        if (RANDOM_CALLS.contains(owner + "." + call.name())) {
            return true;
        }
        if (owner.equals("Collections")) {
            return call.name().equals("shuffle") && call.args().size() == 1;
        }
        if (owner.equals("RandomStringUtils")) {
            // Its longest overload takes the generator.
            return call.name().startsWith("random") && call.args().size() <= 3;
        }
        if (call.receiver() == null || !(call.name().startsWith("next") || DRAWS.contains(call.name()))) {
            return false;
        }
        if (owner.equals("Random") || owner.equals("RandomUtils")) {
            return task.code().stream()
                    .noneMatch(other -> other.node() instanceof Call reset && RESETS.contains(reset.name()));
        }
        List<Site> generators = flow.origins().of(site.at(call.receiver()));
        return !generators.isEmpty() && generators.stream().allMatch(this::isUnpredictable);
    }

    /** A generator that outlives the call moves on with each row, whatever its seed. */
    private boolean isUnpredictable(Site generator) {
        if (generator.node() instanceof New made) {
            return GENERATORS.contains(made.type().simpleName())
                    && symbols.constructed(made) == null
                    && (made.args().isEmpty() || !generator.frame().isRemote())
                    && !isReset(generator);
        }
        return generator.node() instanceof Call call
                && (GENERATORS.contains(owner(call)) || call.name().equals("Random"))
                && call.args().isEmpty()
                && !isReset(generator);
    }

    private boolean isReset(Site made) {
        return flow.uses().of(made).stream()
                .anyMatch(use -> use.consumer() instanceof Call call
                        && RESETS.contains(call.name())
                        && (made.frame().isRemote() || task.code().stream().anyMatch(site -> site.node() == call)));
    }

    /** The simple name of the library class that a static call is made on, also through an import; else empty. */
    private String owner(Call call) {
        if (call.local() != null || symbols.target(call) instanceof Target.Declared) {
            return "";
        }
        if (call.receiver() == null) {
            return call.unit().imports().stream()
                    .filter(imported -> imported.name().equals(call.name()))
                    .map(imported -> List.of(imported.path().split("\\.", -1)))
                    .filter(path -> path.size() > 1)
                    .map(path -> path.get(path.size() - 2))
                    .findFirst()
                    .orElse("");
        }
        return call.receiver() instanceof Call type && symbols.variable(type) == null ? type.name() : "";
    }
}
