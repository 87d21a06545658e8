package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.lineage.Purposes;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the datasets that are computed more than once. */
public final class Reuses {
    private static final int MAX_MENTIONS = 24;

    /** One mention of a dataset's name, with the jobs that it leads to. */
    private record Read(Call mention, List<Node> definitions, Work work, List<Reuse.Run> runs) {}

    private final Flow flow;
    private final Symbols symbols;
    private final Jobs jobs;
    private final Costs costs;
    private final Wrappers wrappers;
    private final Map<Unit, List<Reuse>> byUnit = new HashMap<>();

    public Reuses(Flow flow, Operations operations, Jobs jobs, Plans plans, Purposes purposes) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.jobs = jobs;
        this.costs = new Costs(flow, operations, jobs, plans, purposes);
        this.wrappers = new Wrappers(flow);
    }

    public Costs costs() {
        return costs;
    }

    public List<Reuse> in(Unit unit) {
        return byUnit.computeIfAbsent(unit, key -> in(unit, value -> costs.of(value, origin -> false)));
    }

    /** One that runs a given step again, however cheap that is. */
    public Optional<Reuse> repeating(Operation step, Unit unit) {
        return in(unit, value -> costs.through(step, value)).stream().findFirst();
    }

    private List<Reuse> in(Unit unit, Function<List<Site>, Work> cost) {
        List<Reuse> found = new ArrayList<>();
        for (Node name : unit.descendants()) {
            List<Call> mentions = mentionsOf(name);
            if (mayRepeat(name, mentions)) {
                List<Read> reads = reads(name, mentions, cost);
                among(name, reads).ifPresent(found::add);
            }
        }
        return found;
    }

    private List<Call> mentionsOf(Node name) {
        Stream<Call> mentions = Stream.of();
        if (name instanceof Variable variable && !variable.name().startsWith(Variable.SYNTHETIC)) {
            mentions = variable.isField() ? ownMentions(variable) : variable.uses().stream();
        } else if (name instanceof Method method && isRecipe(method)) {
            mentions = ownMentions(method);
        }
        return mentions.filter(read -> !(read.parent() instanceof Assign assign && assign.target() == read))
                .filter(read -> !Placeholders.isOverwritten(read, flow))
                .limit(MAX_MENTIONS)
                .toList();
    }

    /** A method without parameters that builds a dataset anew for each caller. */
    private static boolean isRecipe(Method method) {
        return method.parameters().isEmpty()
                && SparkApi.mayNameData(method.header().type())
                && method.results().size() == 1
                && method.descendants().stream()
                        .anyMatch(node -> node instanceof Call call
                                && call.receiver() != null
                                && SparkApi.isOperationName(call.name()));
    }

    private <T extends Node & Declaration> Stream<Call> ownMentions(T member) {
        return member.unit().mentions(member.name()).stream()
                .filter(mention -> mention instanceof Call call
                        && (call.receiver() == null || call.receiver() instanceof This)
                        && symbols.target(call) instanceof Target.Declared declared
                        && declared.declaration() == member)
                .map(Call.class::cast);
    }

    private boolean mayRepeat(Node name, List<Call> mentions) {
        return mentions.size() > 1
                || (mentions.size() == 1
                        && (mentions.get(0).routine() != name.routine() || isInLoop(mentions.get(0), name)));
    }

    private boolean isInLoop(Call mention, Node name) {
        return !flow.loops().around(Site.anywhere(mention), name).isEmpty();
    }

    private List<Read> reads(Node name, List<Call> mentions, Function<List<Site>, Work> cost) {
        boolean isData = SparkApi.mayNameData(((Declaration) name).header().type())
                && SparkApi.isData(symbols.libraryTypeOf(mentions.get(0)));
        Variable wrapped = !isData && name instanceof Variable variable && !variable.isField()
                ? wrappers.fieldOf(variable).orElse(null)
                : null;
        if (!isData && wrapped == null) {
            return List.of();
        }
        Map<Call, List<Jobs.Job>> fed = new LinkedHashMap<>();
        mentions.forEach(mention -> fed.put(mention, jobsOf(mention, wrapped)));
        fed.values().removeIf(List::isEmpty);
        if (fed.size() < 2 && fed.keySet().stream().noneMatch(mention -> isInLoop(mention, name))) {
            return List.of();
        }
        List<Read> reads = new ArrayList<>();
        fed.forEach((mention, own) -> {
            Site site = Site.anywhere(mention);
            List<Site> value = wrapped == null ? List.of(site) : wrappers.contents(site, wrapped);
            Work work = cost.apply(value);
            // A few rows are cheap to compute, unless a Dataset must repeat its shuffle for them.
            List<Reuse.Run> runs = own.stream()
                    .filter(job -> work.shufflesAgain() || !job.peeks())
                    .map(job -> new Reuse.Run(mention, value, job))
                    .toList();
            if (!work.isNone()) {
                reads.add(new Read(mention, definitions(mention, name), work, runs));
            }
        });
        return reads;
    }

    private List<Node> definitions(Call mention, Node name) {
        return name instanceof Variable variable
                ? Definitions.reaching(mention, variable, flow.references().assignments(variable))
                : List.of(name);
    }

    private List<Jobs.Job> jobsOf(Call mention, @Nullable Variable wrapped) {
        Site site = Site.anywhere(mention);
        return (wrapped == null ? jobs.from(site) : jobs.along(flow.holders().ofField(site, wrapped)))
                .seenOrImplied(job -> follows(mention, job)
                        && !jobs.isForDebugging(job.action())
                        && !Paths.isOnRarePath(job.place(), symbols));
    }

    /** In the same method or in one that calls it. A job that only shares a field with it may never run. */
    private boolean follows(Call mention, Jobs.Job job) {
        Routine own = mention.methodAround();
        Routine other = job.place().methodAround();
        return own == other
                || (own != null
                        && flow.references().callers(own).stream().anyMatch(caller -> caller.methodAround() == other));
    }

    /** The first repeat of costly work, or else the first of any. */
    private Optional<Reuse> among(Node name, List<Read> reads) {
        List<Reuse> found = new ArrayList<>();
        for (int i = 0; i < reads.size(); i++) {
            Read read = reads.get(i);
            List<Read> earlier = reads.subList(0, i);
            inLoop(name, read, reads)
                    .or(() -> earlier.stream()
                            .flatMap(other -> twice(name, other, read, reads).stream())
                            .findFirst())
                    .ifPresent(found::add);
        }
        return found.stream()
                .filter(reuse -> reuse.work().costly() != null)
                .findFirst()
                .or(() -> found.stream().filter(reuse -> reuse.loop() != null).findFirst())
                .or(() -> found.stream().findFirst());
    }

    private Optional<Reuse> inLoop(Node name, Read read, List<Read> reads) {
        for (Reuse.Run run : read.runs()) {
            for (Loops.Repetition loop : flow.loops().around(run.action().site(), name)) {
                if (repeats(loop, read, run)) {
                    return Optional.of(reuse(name, read, null, run, loop.site(), reads));
                }
            }
        }
        return Optional.empty();
    }

    private boolean repeats(Loops.Repetition loop, Read read, Reuse.Run run) {
        Node repeated = loop.site().node();
        Site over = loop.over();
        return read.mention().isWithin(repeated)
                && (over == null || !read.mention().isWithin(over.node()))
                && !Paths.isRetried(run.job().place(), repeated, symbols)
                && read.definitions().stream().noneMatch(definition -> definition.isWithin(repeated))
                && (over == null || flow.constants().count(over).orElse(2L) > 1);
    }

    private Optional<Reuse> twice(Node name, Read one, Read other, List<Read> reads) {
        if (Collections.disjoint(one.definitions(), other.definitions())
                || one.mention().methodAround() != other.mention().methodAround()
                || Paths.areExclusive(one.mention(), other.mention(), flow)) {
            return Optional.empty();
        }
        for (Reuse.Run first : one.runs()) {
            for (Reuse.Run second : other.runs()) {
                boolean areShared = leadsTo(other, first) && leadsTo(one, second);
                if (!areShared && areBothRun(first, second)) {
                    return Optional.of(
                            comesFirst(second, first)
                                    ? reuse(name, one, second, first, null, reads)
                                    : reuse(name, one, first, second, null, reads));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean leadsTo(Read read, Reuse.Run run) {
        return read.runs().stream().anyMatch(run::isSameJob);
    }

    private boolean areBothRun(Reuse.Run one, Reuse.Run other) {
        return !(one.job().peeks() && other.job().peeks())
                && !one.isSameJob(other)
                && !areInDifferentCallers(one, other)
                && !Paths.partWays(one.action().site(), other.action().site(), flow)
                && !Paths.areExclusive(one.mention(), other.job().place(), flow)
                && !Paths.areExclusive(other.mention(), one.job().place(), flow);
    }

    /** Each call of a method makes its local dataset anew. */
    private static boolean areInDifferentCallers(Reuse.Run one, Reuse.Run other) {
        Routine own = one.mention().methodAround();
        Routine caller = one.job().place().methodAround();
        Routine otherCaller = other.job().place().methodAround();
        boolean isLocal = one.mention().local() instanceof Variable variable
                && !variable.isField()
                && variable.methodAround() == own;
        return isLocal && caller != own && otherCaller != own && caller != otherCaller;
    }

    /** A job in the mention's own method runs before any in the methods that call it. */
    private static boolean comesFirst(Reuse.Run one, Reuse.Run other) {
        Routine own = one.mention().methodAround();
        Node place = one.job().place();
        Node otherPlace = other.job().place();
        return place.methodAround() == own
                && (otherPlace.methodAround() != own || place.focus().isBefore(otherPlace.focus()));
    }

    private static Reuse reuse(
            Node name, Read read, Reuse.@Nullable Run first, Reuse.Run second, @Nullable Site loop, List<Read> reads) {
        List<Reuse.Run> runs = reads.stream()
                .filter(other -> !Collections.disjoint(other.definitions(), read.definitions()))
                .flatMap(other -> other.runs().stream())
                .toList();
        List<Node> definitions = read.definitions();
        return new Reuse(
                name,
                definitions.size() == 1 && definitions.get(0) instanceof Assign assign ? assign.target() : name,
                first == null ? null : first.action(),
                second.action(),
                second.place(),
                loop,
                read.work(),
                runs);
    }
}
