package dev.firebreak.internal.check.model;

import dev.firebreak.api.Location;
import dev.firebreak.api.SparkArgument;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An argument as the public API shows it. */
record ArgumentView(Site site, Flow flow) implements SparkArgument {
    @Override
    public Location location() {
        return site.node().span();
    }

    @Override
    public Optional<Object> constant() {
        return flow.constants()
                .whole(site)
                .filter(whole -> !(flow.constants().value(site).orElse(whole) instanceof Double))
                .<Object>map(whole -> whole)
                .or(() -> flow.constants().value(site))
                .filter(value -> !value.toString().contains(Constants.HOLE));
    }

    @Override
    public List<String> names() {
        List<Site> origins = flow.origins().of(site);
        List<String> names = origins.stream()
                .flatMap(origin ->
                        origin.node() instanceof Call name && name.args().isEmpty()
                                ? Stream.of(name.name())
                                : Stream.of())
                .toList();
        return names.size() == origins.size() ? names : List.of();
    }
}
