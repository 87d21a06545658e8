package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Arm;
import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Fetch;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognizes code that counts a dataset in order to keep it small. */
final class CountGuards {
    private static final int NEARBY_STATEMENTS = 8;

    private final Flow flow;
    private final Operations operations;

    CountGuards(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    boolean limit(Site data, List<Site> origins) {
        return origins.stream().anyMatch(origin -> isSampledDown(origin, origins))
                || isUnderTest(data, origins)
                || followsRefusal(data, origins);
    }

    /** A sample of {@code wanted / count()}, on the paths where the data is not used as it is. */
    private boolean isSampledDown(Site origin, List<Site> origins) {
        Operation sample = operations.at(origin);
        if (sample == null || !sample.is("sample")) {
            return false;
        }
        List<Site> whole = flow.origins().of(sample.input());
        return origins.stream().allMatch(other -> other.equals(origin) || whole.contains(other))
                && flow.origins().ofAll(sample.args()).stream()
                        .anyMatch(fraction -> fraction.node().descendants().stream()
                                .anyMatch(node -> node instanceof Call quotient
                                        && quotient.name().equals("/")
                                        && !quotient.args().isEmpty()
                                        && counts(fraction.at(quotient.args().get(0)), whole)));
    }

    /** In the arm of {@code if (count() < limit)} where the count is small. */
    private boolean isUnderTest(Site data, List<Site> origins) {
        return Arm.around(data.node(), Method.class::isInstance)
                .flatMap(arm -> Stream.ofNullable(smallerSide(arm)))
                .anyMatch(side -> counts(data.at(side), origins));
    }

    private static @Nullable Node smallerSide(Arm arm) {
        if (!(arm.test() instanceof Call test)
                || test.args().size() != 1
                || test.receiver() == null
                || !List.of("<", "<=", ">", ">=").contains(test.name())) {
            return null;
        }
        return test.name().startsWith("<") == arm.isFirst()
                ? test.receiver()
                : test.args().get(0);
    }

    /** After a statement such as {@code require(count() <= limit)}, or one that throws unless the count is small. */
    private boolean followsRefusal(Site data, List<Site> origins) {
        Node statement = data.node();
        if (!(statement.parent() instanceof Call fetch) || !flow.symbols().hasTrait(fetch, Fetch.ALL)) {
            return false;
        }
        while (statement.parent() != null && !(statement.parent() instanceof Block)) {
            statement = statement.parent();
        }
        List<Node> siblings = statement.parent() == null
                ? List.of(statement)
                : statement.parent().children();
        int index = siblings.indexOf(statement);
        return siblings.subList(Math.max(0, index - NEARBY_STATEMENTS), index).stream()
                .anyMatch(earlier -> {
                    boolean demands = earlier instanceof Call check
                            && List.of("require", "assert", "checkArgument", "checkState")
                                    .contains(check.name());
                    boolean refuses = !(earlier instanceof Variable)
                            && earlier.descendants().stream().anyMatch(Definitions::exits);
                    return (demands || refuses)
                            && earlier.descendants().stream()
                                    .anyMatch(node -> node instanceof Call test
                                            && test.receiver() != null
                                            && test.args().size() == 1
                                            && (demands ? List.of("<", "<=", "==") : List.of(">", ">=", "!="))
                                                    .contains(test.name())
                                            && counts(data.at(test.receiver()), origins));
                });
    }

    private boolean counts(Site number, List<Site> data) {
        return flow.origins().of(number).stream().anyMatch(origin -> {
            Operation count = operations.at(origin);
            if (count == null) {
                return origin.node() instanceof Call call
                        && call.name().equals("toDouble")
                        && call.receiver() != null
                        && counts(origin.at(call.receiver()), data);
            }
            return count.is("count") && flow.origins().of(count.input()).equals(data);
        });
    }
}
