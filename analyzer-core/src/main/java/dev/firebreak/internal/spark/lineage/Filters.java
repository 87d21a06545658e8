package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Expr;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which filters leave few of their rows. */
final class Filters {
    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final Columns columns;

    Filters(Flow flow, Operations operations, Plans plans, Columns columns) {
        this.plans = plans;
        this.flow = flow;
        this.operations = operations;
        this.columns = columns;
    }

    boolean selectsOneValue(Operation filter) {
        if (filter.args().isEmpty()) {
            return false;
        }
        List<Site> tests = operations.results(filter);
        return tests.isEmpty()
                ? plans.of(filter).expressions().stream().anyMatch(columns::selectsOneValue)
                        || isPickingUdf(filter.args().get(0))
                : tests.stream().allMatch(this::isEquality);
    }

    /** A call of a UDF whose function is such a test. */
    private boolean isPickingUdf(Site condition) {
        if (!(condition.node() instanceof Call call)) {
            return false;
        }
        boolean isApplied = flow.symbols().appliesVariable(call);
        List<Site> tests = (isApplied || call.receiver() == null
                        ? flow.origins().held(condition, isApplied)
                        : flow.origins().of(condition.at(call.receiver())))
                .stream()
                        .map(operations::at)
                        .flatMap(udf ->
                                udf != null && udf.has(SparkTrait.UDF) ? operations.results(udf).stream() : Stream.of())
                        .toList();
        return !tests.isEmpty() && tests.stream().allMatch(this::isEquality);
    }

    /** Whether it asks for one value of something that is named as an identifier. */
    boolean selectsOneKey(Operation filter) {
        return selectsOneValue(filter)
                && plans.of(filter).expressions().stream()
                        .noneMatch(test -> test instanceof Expr.Apply call && call.is("in"))
                && namesIn(filter).anyMatch(Names::isIdentifier);
    }

    /** Whether it names errors or the like, and does not shut them out. */
    boolean selectsFailures(Operation filter) {
        return namesIn(filter).anyMatch(Names::speaksOfFailures)
                && namesIn(filter).noneMatch(List.of("unary_!", "not", "isNull", "isnull", "<>", "!=")::contains);
    }

    private Stream<String> namesIn(Operation filter) {
        List<Site> results = operations.results(filter);
        Stream<String> inQuery = plans.of(filter).expressions().stream()
                .flatMap(condition -> condition.parts().stream())
                .flatMap(Filters::namesAt);
        Stream<String> inCode = (results.isEmpty()
                        ? filter.args()
                        : flow.origins().ofAll(results))
                .stream()
                        .flatMap(condition -> condition.node().descendants().stream())
                        .flatMap(node -> {
                            if (node instanceof Literal literal && literal.value() instanceof String text) {
                                return results.isEmpty() || isComparedValue(literal) ? Stream.of() : Stream.of(text);
                            }
                            return node instanceof Call call ? Stream.of(call.name()) : Stream.of();
                        });
        return Stream.concat(inQuery, inCode);
    }

    private static Stream<String> namesAt(Expr part) {
        if (!(part instanceof Expr.Apply call)) {
            return Columns.nameOf(part).stream();
        }
        Stream<String> wanted = call.args().stream()
                .flatMap(arg -> arg instanceof Expr.Constant constant
                                && constant.value() instanceof String text
                                && call.is("=", "<=>", "in")
                        ? Stream.of(text)
                        : Stream.of());
        return Stream.concat(Stream.of(call.function()), wanted);
    }

    /** Searching all lines for the word "error" keeps many. */
    private static boolean isComparedValue(Literal text) {
        return text.parent() instanceof Call call
                && List.of("contains", "startsWith", "endsWith", "matches", "like", "rlike")
                        .contains(call.name());
    }

    /** Whether records are added to a collection only under a test that the adding itself then changes. */
    boolean isFilledUnderLatch(Site collection) {
        Site filled = collection.node() instanceof Call view && view.receiver() != null
                ? collection.at(view.receiver())
                : collection;
        List<Site> added = flow.contents().putInto(filled);
        return !added.isEmpty() && added.stream().allMatch(element -> isUnderLatch(element.node()));
    }

    private boolean isUnderLatch(Node added) {
        Node arm = added;
        while (arm.parent() != null && !(arm.parent() instanceof Branch) && !(arm instanceof Loop)) {
            arm = arm.parent();
        }
        if (!(arm.parent() instanceof Branch branch) || arm instanceof Loop) {
            return false;
        }
        Set<Node> tested = localsIn(branch.test());
        return arm.descendants().stream()
                .anyMatch(node -> node instanceof Assign change
                        && change.value() instanceof Literal
                        && !Collections.disjoint(tested, localsIn(change.target())));
    }

    private static Set<Node> localsIn(Node code) {
        return code.descendants().stream()
                .flatMap(node -> node instanceof Call name ? Stream.ofNullable(name.local()) : Stream.of())
                .collect(Collectors.toSet());
    }

    /** As in {@code zipWithIndex().filter(_._2 < n)}. */
    boolean keepsFirstRows(Operation filter) {
        Operation numbering = operations.producer(filter.input());
        List<Site> tests = numbering != null && numbering.is("zipWithIndex")
                ? flow.origins().ofAll(operations.results(filter))
                : List.of();
        return !tests.isEmpty()
                && tests.stream()
                        .allMatch(test -> test.node() instanceof Call below
                                && List.of("<", "<=").contains(below.name())
                                && below.receiver() != null
                                && flow.origins().of(test.at(below.receiver())).stream()
                                        .anyMatch(index -> index.node() instanceof Call part
                                                && part.name().equals("_2"))
                                && flow.constants()
                                        .whole(test.at(below.args().get(0)))
                                        .isPresent());
    }

    private boolean isEquality(Site test) {
        List<Site> origins = flow.origins().of(test);
        if (origins.size() != 1
                || !(origins.get(0).node() instanceof Call call)
                || call.receiver() == null
                || call.args().size() != 1) {
            return false;
        }
        Site left = origins.get(0).at(call.receiver());
        Site right = origins.get(0).at(call.args().get(0));
        if (call.name().equals("&&")) {
            return isEquality(left) || isEquality(right);
        }
        if (List.of("contains", "containsKey").contains(call.name())) {
            return isListOnDriver(left);
        }
        return List.of("==", "equals", "equalsIgnoreCase").contains(call.name())
                && (picks(left, right) || picks(right, left));
    }

    /** As with {@code isin}, the filter then asks for the rows of some values that the driver holds. */
    private boolean isListOnDriver(Site list) {
        Type type = flow.symbols().libraryTypeOf(list.node());
        List<Site> origins = flow.origins().of(list);
        return !origins.isEmpty()
                && origins.stream()
                        .allMatch(origin -> flow.symbols().hasTrait(origin.node(), MethodTrait.UNWRAPS)
                                ? type.isCollection() || !type.isKnown()
                                : type.isCollection() && origin.frame() == Frame.ANY);
    }

    /** Comparing a length, a remainder or a flag keeps a large share of the rows. */
    private boolean picks(Site field, Site wanted) {
        boolean isFixed = flow.origins().of(wanted).stream()
                        .allMatch(origin -> origin.node() instanceof Literal || origin.frame() == Frame.ANY)
                && !flow.origins().of(wanted).isEmpty();
        return isFixed
                && !(field.node() instanceof Call call
                        && List.of("%", "&", "length", "size").contains(call.name()))
                && !flow.symbols().typeOf(wanted.node()).is("Boolean");
    }
}
