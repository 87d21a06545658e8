package dev.firebreak.internal.rules.driver.dates;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the entries of a map of options that are in sight, however the map is put together. */
final class OptionMaps {
    private static final Set<String> WITH_ENTRIES = Texts.wordSet("Map HashMap of singletonMap put updated +");
    private static final Set<String> WITH_MAPS = Texts.wordSet("asJava asScala toMap build ++ unmodifiableMap copyOf");

    private final Flow flow;

    OptionMaps(Flow flow) {
        this.flow = flow;
    }

    /** By their keys in lower case. Of two entries with one key, it holds the later. */
    Map<String, Site> entriesOf(Site map) {
        Map<String, Site> entries = new HashMap<>();
        collect(map, entries, new HashSet<>());
        return entries;
    }

    private void collect(Site map, Map<String, Site> entries, Set<Site> seen) {
        for (Site origin : flow.origins().of(map)) {
            if (!seen.add(origin)) {
                continue;
            }
            if (origin.node() instanceof Call call) {
                collectMade(origin, call, entries, seen);
            } else if (origin.node() instanceof New made) {
                // The body of an anonymous subclass.
                made.descendants().forEach(node -> takePut(origin.at(node), entries));
            }
            flow.uses().of(origin).stream()
                    .filter(use -> use.role() == Use.Role.RECEIVER)
                    .forEach(use -> takePut(use.site(), entries));
        }
    }

    private void collectMade(Site origin, Call call, Map<String, Site> entries, Set<Site> seen) {
        if (WITH_MAPS.contains(call.name())) {
            call.children().forEach(part -> collect(origin.at(part), entries, seen));
        } else if (WITH_ENTRIES.contains(call.name())) {
            if (call.receiver() != null) {
                collect(origin.at(call.receiver()), entries, seen);
            }
            take(origin, call, entries);
        }
    }

    private void takePut(Site site, Map<String, Site> entries) {
        if (site.node() instanceof Call call && call.name().equals("put")) {
            take(site, call, entries);
        }
    }

    private void take(Site site, Call call, Map<String, Site> entries) {
        List<Node> parts = call.args().stream()
                .flatMap(entry -> Objects.requireNonNullElse(flow.symbols().tupleParts(entry), List.of(entry)).stream())
                .toList();
        for (int i = 0; i + 1 < parts.size(); i += 2) {
            Site value = site.at(parts.get(i + 1));
            flow.constants()
                    .text(site.at(parts.get(i)))
                    .ifPresent(key -> entries.put(key.toLowerCase(Locale.ROOT), value));
        }
    }
}
