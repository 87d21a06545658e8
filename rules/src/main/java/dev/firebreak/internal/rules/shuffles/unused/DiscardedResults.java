package dev.firebreak.internal.rules.shuffles.unused;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Origins;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the transformations whose result is thrown away. */
final class DiscardedResults {
    /** @param place the step, or the call of a helper that does nothing but return it */
    record Discarded(Operation step, Call place) {}

    private static final Set<String> IGNORING_RESULT = Texts.wordSet("foreachRDD foreachBatch foreach forEach");

    private static final List<String> CHECKING =
            Texts.words("Try intercept assert require ensure validate verify check");

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;

    DiscardedResults(Flow flow, Operations operations) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
    }

    /** The transformations that stand as statements. A shell shows such a value, so a script's are left out. */
    List<Discarded> discardedIn(Unit unit) {
        List<Discarded> found = new ArrayList<>();
        for (Call call : unit.calls()) {
            if (call.style() != Call.Style.REFERENCE
                    && isStatement(call)
                    && !(call.routine() instanceof Method around
                            && around.name().startsWith(Variable.SYNTHETIC)
                            && !around.isConstructor())) {
                Site site = Site.anywhere(call);
                Operation step = SparkApi.isOperationName(call.name()) ? operations.at(site) : null;
                if (step == null
                        && call.children().stream()
                                .map(child -> child instanceof Call name ? name.local() : null)
                                .anyMatch(local -> local instanceof Variable variable
                                        && SparkApi.mayNameData(
                                                variable.header().type())
                                        && SparkApi.isData(symbols.typeOf(variable)))) {
                    step = returnedByPureHelper(site);
                }
                if (step != null && isLazy(step) && !isProbe(step, call)) {
                    found.add(new Discarded(step, call));
                }
            }
        }
        return found;
    }

    private boolean isStatement(Node node) {
        Node parent = requireNonNull(node.parent());
        if (parent instanceof Lambda lambda) {
            return lambda.parent() instanceof Call taker
                    && IGNORING_RESULT.contains(taker.name())
                    && symbols.signature(taker) != null;
        }
        List<Node> passedOn = parent instanceof Block || parent instanceof Branch || parent instanceof Try
                ? Origins.passedOn(parent)
                : null;
        if (passedOn != null && passedOn.contains(node)) {
            return isStatement(parent);
        }
        return parent instanceof Block
                || parent instanceof ClassDecl
                || (parent instanceof Loop loop && loop.body() == node)
                || (parent instanceof Method method && !method.results().contains(node));
    }

    private static boolean isLazy(Operation step) {
        return step.effect() != Effect.NONE
                && !step.isSource()
                && step.effect() != Effect.LOCAL
                && step.effect() != Effect.GIVEN
                && Stream.of(SparkTrait.CACHES, SparkTrait.SELF, SparkTrait.VIEW, SparkTrait.FEEDS)
                        .noneMatch(step::has);
    }

    /** A Dataset is analyzed at once, so a step may be there only to see whether it is valid. */
    private boolean isProbe(Operation step, Node place) {
        if (step.isOn(SparkApi.RDD)) {
            return false;
        }
        for (Node around = place; around != null && !(around instanceof ClassDecl); around = around.parent()) {
            if (around instanceof Try || CHECKING.stream().anyMatch(nameOf(around)::startsWith)) {
                return step.is("select", "selectExpr") || !usesDataLater(around, place);
            }
            if (around instanceof Method) {
                break;
            }
        }
        return false;
    }

    private static String nameOf(Node node) {
        if (node instanceof Call call) {
            return call.name();
        }
        return node instanceof Method method ? method.name() : "";
    }

    private boolean usesDataLater(Node scope, Node place) {
        return scope.descendants().stream()
                .filter(node -> node instanceof Call && place.span().isBefore(node.span()))
                .map(node -> operations.at(Site.anywhere(node)))
                .anyMatch(other -> other != null && (other.has(SparkTrait.ACTION) || !isStatement(other.call())));
    }

    private @Nullable Operation returnedByPureHelper(Site call) {
        List<Frame> callees = symbols.method((Call) call.node()) == null
                ? List.of()
                : flow.calls().callees(call);
        if (callees.size() != 1
                || callees.get(0).routine().descendants().stream()
                        .anyMatch(node -> node instanceof Assign
                                || node instanceof Branch
                                || (node instanceof Call && isStatement(node)))) {
            return null;
        }
        boolean onlyTransforms =
                Reachable.from(Reachable.body(callees.get(0)), flow, node -> node instanceof Lambda).stream()
                        .allMatch(site -> {
                            Operation step = operations.at(site);
                            return step != null
                                    ? isLazy(step)
                                    : !(site.node() instanceof Call inner) || symbols.method(inner) == null;
                        });
        Operation step = onlyTransforms ? operations.producer(call) : null;
        return step != null && step.site().frame() == callees.get(0) ? step : null;
    }
}
