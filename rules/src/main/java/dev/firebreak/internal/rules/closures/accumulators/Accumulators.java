package dev.firebreak.internal.rules.closures.accumulators;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.LaterStatements;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.tasks.Owners;
import dev.firebreak.internal.spark.tasks.Task;
import dev.firebreak.internal.spark.tasks.Tasks;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what tasks and the driver do with accumulators. */
final class Accumulators {
    private static final Set<String> READS = Texts.wordSet("value sum count avg isZero");

    private final Flow flow;
    private final Symbols symbols;
    private final Tasks tasks;
    private final Owners owners;

    /** A call on an accumulator. */
    record Access(Site site, Site accumulator) {}

    Accumulators(SparkModel model) {
        this.flow = model.flow();
        this.symbols = flow.symbols();
        this.tasks = model.taskCode();
        this.owners = model.owners();
    }

    List<Access> readBy(Task task) {
        return shipped(task, READS).stream()
                .filter(read -> task.callsTo(read.site()).stream().noneMatch(Accumulators::runsAtCompletion))
                .toList();
    }

    /** A listener for the task's end means the task's own share. */
    private static boolean runsAtCompletion(Site step) {
        return step.node()
                .outwards()
                .anyMatch(node -> node instanceof Call call && call.name().equals("addTaskCompletionListener"));
    }

    List<Access> addedToBy(Task task) {
        return shipped(task, Set.of("add", "+"));
    }

    private List<Access> shipped(Task task, Set<String> methods) {
        return accesses(task.certainCode(), methods)
                .filter(access -> owners.of(access.accumulator()).isPresent())
                .toList();
    }

    /** Where the accumulator comes from, which is the same for all calls on it. */
    List<Site> sourceOf(Access access) {
        return flow.origins().of(access.accumulator());
    }

    /** The driver's reads of the same accumulator, in the code after a task's operation. */
    List<Site> readsAfter(Task task, Access addition) {
        List<Site> origins = sourceOf(addition);
        return accesses(tasks.driverCode(LaterStatements.after(task.operation().call(), flow)), READS)
                .filter(read -> sourceOf(read).stream()
                        .anyMatch(origin -> origins.stream().anyMatch(origin::mayBe)))
                .map(Access::site)
                .toList();
    }

    /** Whether nothing looks at a local accumulator after a later job of the same method. One with a name shows in Spark's UI. */
    boolean isDoneWithBefore(Node job, Task task, Access addition) {
        Variable held = symbols.variable(addition.accumulator().node());
        return held != null
                && !held.isField()
                && held.parameterIndex() < 0
                && held.routine() == job.routine()
                && flow.loops().around(Site.anywhere(job), held).isEmpty()
                && held.uses().stream().allMatch(use -> use.span().isBefore(job.focus()))
                && (isUnnamed(held)
                        || readsAfter(task, addition).stream()
                                .anyMatch(read -> read.node().span().isBefore(job.focus())));
    }

    private boolean isUnnamed(Variable accumulator) {
        return accumulator.initializer() instanceof Call made
                && made.args().stream().noneMatch(arg -> symbols.typeOf(arg).is("String"))
                && accumulator.uses().stream().noneMatch(use -> use.routine() == accumulator.routine());
    }

    private Stream<Access> accesses(List<Site> code, Set<String> methods) {
        return code.stream().<Access>mapMulti((site, found) -> {
            Node subject = subjectOf(site.node(), methods);
            if (subject != null
                    && symbols.libraryTypeOf(subject).is(SparkApi.ACCUMULATOR)
                    && !isInAccumulator(site.node())) {
                found.accept(new Access(site, site.at(subject)));
            }
        });
    }

    private static @Nullable Node subjectOf(Node node, Set<String> methods) {
        if (node instanceof Assign assign) {
            return methods.contains(assign.operator()) ? assign.target() : null;
        }
        return node instanceof Call call
                        && methods.contains(call.name())
                        && !call.name().equals("+")
                ? call.receiver()
                : null;
    }

    private boolean isInAccumulator(Node node) {
        ClassDecl around = node.enclosingClass();
        return around != null
                && around.children().stream()
                        .noneMatch(member ->
                                member instanceof Method method && method.is(Modifier.STATIC) && node.isWithin(method))
                && symbols.names().asLibrary(Type.of(around, List.of())).is(SparkApi.ACCUMULATOR);
    }
}
