package dev.firebreak.internal.rules.driver.names;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Tells where code allows for a column that is not there. */
final class ColumnGuards {
    private static final Set<String> SCHEMA_READS = Texts.wordSet("columns schema fieldNames dtypes");
    private static final Set<String> FOLDS = Texts.wordSet("fold foldLeft foldRight aggregate reduce reduceLeft");
    private static final Set<String> CATCHING =
            Texts.wordSet("Try intercept assertThrows thrownBy assertThatThrownBy catchThrowable allCatch");

    private final Flow flow;
    private final Symbols symbols;

    ColumnGuards(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** @param origin the step that settles the columns */
    boolean guard(Node use, Site origin) {
        return guard(use, origin, new HashSet<>());
    }

    private boolean guard(Node use, Site origin, Set<Node> seen) {
        Node method = Objects.requireNonNullElse(use.methodAround(), use.unit());
        List<Branch> choices = method.descendants().stream()
                .flatMap(node -> node instanceof Branch branch ? Stream.of(branch) : Stream.of())
                .filter(branch -> decides(branch, use))
                .toList();
        // The caller that passes this Dataset may be one that never takes the branch.
        boolean isPassedIn = origin.outermost().node().methodAround() != use.methodAround();
        return isCaught(use)
                || choices.stream().anyMatch(ColumnGuards::isInFold)
                || (isPassedIn && (!choices.isEmpty() || isInCallback(use)))
                || choices.stream().anyMatch(branch -> asksForColumns(branch.test()))
                || (isPassedIn && seen.add(method) && isGuardedByCaller(method, origin, seen));
    }

    private boolean isGuardedByCaller(Node method, Site origin, Set<Node> seen) {
        return method instanceof Method helper
                && flow.references().callers(helper).stream().anyMatch(caller -> guard(caller, origin, seen));
    }

    private static boolean decides(Branch branch, Node use) {
        if (use.isWithin(branch)) {
            return !use.isWithin(branch.test());
        }
        return branch.span().isBefore(use.span())
                && branch.descendants().stream().anyMatch(Jump.class::isInstance);
    }

    /** Its Dataset is taken to be that of the first round, which may not be the one that takes the branch. */
    private static boolean isInFold(Branch branch) {
        return branch.outwards()
                .anyMatch(around -> around instanceof Lambda
                        && around.parent() instanceof Call call
                        && FOLDS.contains(call.name()));
    }

    /** Such as the function of an option's {@code map}, which may not run. */
    private static boolean isInCallback(Node use) {
        return use.routine() instanceof Lambda;
    }

    private static boolean isCaught(Node use) {
        return use.outwards().anyMatch(around -> {
            if (around.parent() instanceof Try attempt) {
                return attempt.outcomes().indexOf(around) == 0
                        && attempt.outcomes().stream().skip(1).anyMatch(ColumnGuards::goesOn);
            }
            return around.parent() instanceof Call call && call.receiver() != around && CATCHING.contains(call.name());
        });
    }

    private static boolean goesOn(Node handler) {
        return handler.descendants().stream()
                .noneMatch(node -> node instanceof Jump jump && jump.kind() == Jump.Kind.THROW);
    }

    private boolean asksForColumns(Node test) {
        return test.descendants().stream().anyMatch(node -> {
            Variable variable = symbols.variable(node);
            if (variable != null && variable.initializer() != null && !SparkApi.isData(symbols.libraryTypeOf(node))) {
                return variable.initializer().descendants().stream().anyMatch(this::readsColumns);
            }
            return readsColumns(node);
        });
    }

    private boolean readsColumns(Node node) {
        return node instanceof Call call
                && (SCHEMA_READS.contains(call.name())
                        || CATCHING.contains(call.name())
                        || (symbols.signature(call) == null
                                && call.children().stream()
                                        .anyMatch(part -> SparkApi.isData(symbols.libraryTypeOf(part)))));
    }
}
