package dev.firebreak.internal.lineage;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Frame;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Literal;
import java.util.List;

/** Tells which filters leave few of their rows. */
final class Filters {
    private final Flow flow;
    private final Operations operations;
    private final Columns columns;

    Filters(Flow flow, Operations operations, Columns columns) {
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
                ? columns.selectsOneValue(filter.args().get(0))
                : tests.stream().allMatch(this::isEquality);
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
                        .allMatch(origin -> flow.symbols().hasTrait(origin.node(), "unwraps")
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
