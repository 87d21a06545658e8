package dev.firebreak.internal.rules.shuffles.emptiness;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.lineage.Purpose;
import dev.firebreak.internal.spark.lineage.Sizes;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells whether stopping at the first row would save much of a count that is compared with zero. */
final class EmptinessTests {
    private static final Set<String> ASSERTIONS =
            Texts.wordSet("assert require assume checkState checkArgument isTrue");
    private static final List<String> ASSERTING_METHODS = Texts.words("should assert expect");

    private final Flow flow;
    private final Operations operations;
    private final Sizes sizes;

    EmptinessTests(Flow flow, Operations operations, Sizes sizes) {
        this.flow = flow;
        this.operations = operations;
        this.sizes = sizes;
    }

    boolean savesMuch(Operation count, List<Call> tests) {
        return mayBeMany(count.input())
                && !followsShuffle(count.input())
                && !expectsNoRows(count, tests)
                && !sizes.purposes().isTableMetadata(count.input());
    }

    /** The rows of one key are few, but a loop that asks for each key scans for all of them. */
    private boolean mayBeMany(Site data) {
        Purpose purpose = sizes.purposes().of(data);
        boolean isRepeated = flow.origins().of(data).stream()
                        .anyMatch(origin -> !flow.loops().around(origin, null).isEmpty())
                && operations.ancestry(data).stream()
                        .anyMatch(origin -> flow.loops().around(origin, null).isEmpty());
        return purpose.isSlight() ? purpose == Purpose.EXCERPT && isRepeated : !isHandedOverByFramework(data);
    }

    /** As it comes, into a method of a class with a generic base: it may well be cached. */
    private boolean isHandedOverByFramework(Site data) {
        return flow.origins().of(data).stream()
                .allMatch(origin -> origin.node() instanceof Variable given
                        && given.parent() instanceof Method method
                        && method.parent() instanceof ClassDecl owner
                        && owner.shape().supertypes().stream()
                                .anyMatch(base -> !base.args().isEmpty()));
    }

    /** The first row of an aggregate, or of an RDD's shuffle, comes only after all the input has been read. */
    private boolean followsShuffle(Site data) {
        return operations.ancestry(data).stream()
                .map(operations::at)
                .anyMatch(step -> step != null
                        && step.has(SparkTrait.SHUFFLES)
                        && (!step.isOn(SparkApi.DATASET) || step.effect() == Effect.DISTINCT));
    }

    /** Where a good run has no rows, it must look at all the input to know that. */
    private boolean expectsNoRows(Operation count, List<Call> tests) {
        return sizes.purposes().holdsFailures(count.input())
                || (count.call().methodAround() instanceof Method around
                        && ASSERTING_METHODS.stream().anyMatch(around.name()::startsWith))
                || tests.stream().anyMatch(EmptinessTests::demandsNoRows);
    }

    private static boolean demandsNoRows(Call test) {
        boolean holdsWhenEmpty = List.of("==", "equals").contains(test.name())
                || (test.name().startsWith("<") && !(test.receiver() instanceof Literal))
                || (test.name().startsWith(">") && test.receiver() instanceof Literal);
        return failsWithRows(test, holdsWhenEmpty);
    }

    /** Follows the answer through a negation or a local variable. */
    private static boolean failsWithRows(Node test, boolean holdsWhenEmpty) {
        if (test.parent() instanceof Variable answer && answer.assignments().isEmpty()) {
            return answer.uses().stream().anyMatch(use -> use.parent() != answer && failsWithRows(use, holdsWhenEmpty));
        }
        if (test.parent() instanceof Call not && not.name().equals("unary_!")) {
            return failsWithRows(not, !holdsWhenEmpty);
        }
        if (test.parent() instanceof Branch branch && branch.test() == test) {
            int withRows = holdsWhenEmpty ? 1 : 0;
            return withRows < branch.arms().size() && throwsAtEnd(branch.arms().get(withRows));
        }
        return holdsWhenEmpty && test.parent() instanceof Call check && ASSERTIONS.contains(check.name());
    }

    private static boolean throwsAtEnd(Node code) {
        if (code instanceof Block block) {
            return !block.children().isEmpty()
                    && throwsAtEnd(block.children().get(block.children().size() - 1));
        }
        return code instanceof Jump jump && jump.kind() == Jump.Kind.THROW;
    }

    /** The comparisons with zero, where a count is used for nothing else. */
    List<Call> testsOf(Operation count) {
        List<Use> uses = flow.uses().of(count.site()).stream()
                .flatMap(use -> use.consumer() instanceof Call call
                                && List.of("toInt", "intValue", "longValue").contains(call.name())
                        ? flow.uses().of(use.site()).stream()
                        : Stream.of(use))
                .toList();
        return uses.stream().allMatch(this::testsEmptiness)
                ? uses.stream().map(use -> (Call) use.consumer()).toList()
                : List.of();
    }

    private boolean testsEmptiness(Use use) {
        if (!(use.consumer() instanceof Call test)
                || test.receiver() == null
                || test.args().size() != 1) {
            return false;
        }
        boolean isLeft = use.role() == Use.Role.RECEIVER;
        double bound = flow.constants()
                .number(use.site().at(isLeft ? test.args().get(0) : test.receiver()))
                .orElse(-1.0);
        String operator = isLeft
                ? test.name()
                : test.name().startsWith("<")
                        ? test.name().replace('<', '>')
                        : test.name().replace('>', '<');
        return bound == 0
                ? List.of("==", "equals", "!=", ">", "<=").contains(operator)
                : bound == 1 && List.of("<", ">=").contains(operator);
    }
}
