package dev.firebreak.internal.lineage;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.tree.Branch;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.Node;
import java.util.List;

/** Recognizes code that counts a dataset in order to keep it small. */
final class CountGuards {
    private final Flow flow;
    private final Operations operations;

    CountGuards(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    boolean limit(Site data, List<Site> origins) {
        return origins.stream().anyMatch(origin -> isSampledDown(origin, origins)) || isUnderTest(data, origins);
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
        for (Node child = data.node(); child.parent() != null && !(child instanceof Method); child = child.parent()) {
            if (child.parent() instanceof Branch branch
                    && branch.test() instanceof Call test
                    && child != test
                    && test.receiver() != null
                    && test.args().size() == 1
                    && List.of("<", "<=", ">", ">=").contains(test.name())) {
                boolean leftIsSmall =
                        test.name().startsWith("<") == (child == branch.arms().get(0));
                if (counts(data.at(leftIsSmall ? test.receiver() : test.args().get(0)), origins)) {
                    return true;
                }
            }
        }
        return false;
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
