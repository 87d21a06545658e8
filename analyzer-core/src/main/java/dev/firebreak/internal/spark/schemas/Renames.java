package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads {@code withColumnsRenamed} as one renaming after another. */
final class Renames {
    private final Flow flow;
    private final Plans plans;

    Renames(Flow flow, Plans plans) {
        this.flow = flow;
        this.plans = plans;
    }

    /** Empty for any other expression, and where a name is unknown or occurs twice, so that the order matters. */
    Optional<Relation> at(Site site) {
        if (!(site.node() instanceof Call call)
                || !call.name().equals("withColumnsRenamed")
                || call.receiver() == null
                || call.args().size() != 1) {
            return Optional.empty();
        }
        List<String> names = new ListedItems(flow)
                .entries(site.at(call.args().get(0))).orElse(List.of()).stream()
                        .map(name -> flow.constants().text(name).orElse(Constants.HOLE))
                        .toList();
        long distinct = names.stream()
                .filter(name -> !name.contains(Constants.HOLE))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .count();
        if (names.isEmpty() || distinct < names.size()) {
            return Optional.empty();
        }
        Relation rows = plans.held(site.at(call.receiver()));
        for (int i = 0; i < names.size(); i += 2) {
            rows = new Relation.RenameColumn(Position.of(site), rows, names.get(i), names.get(i + 1));
        }
        return Optional.of(rows);
    }
}
