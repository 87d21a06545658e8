package dev.firebreak.internal.check.measures;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.runs.Figures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Finds today's call for each place of a {@link Digest}, and only where just one can be meant. Safe for many threads. */
public final class Measurements {
    /** From the strictest way to match. Each is tried on what the ones before it have left. */
    private static final List<BiPredicate<Anchor, Anchor>> PASSES = List.of(
            (stored, now) ->
                    stored.scope().equals(now.scope()) && stored.line().equals(now.line()) && isSameTwin(stored, now),
            (stored, now) -> stored.scope().equals(now.scope()) && stored.line().equals(now.line()),
            (stored, now) -> stored.scope().equals(now.scope()) && isSameTwin(stored, now),
            (stored, now) -> stored.line().equals(now.line()),
            (stored, now) -> stored.twins() == 1 && now.twins() == 1);

    private final Project project;
    private final Map<String, Map<Anchor, Figures>> byPath = new HashMap<>();
    private final Map<Unit, Map<Call, Figures>> found = new ConcurrentHashMap<>();

    public Measurements(Digest digest, Project project) {
        this.project = project;
        digest.places()
                .forEach((anchor, figures) -> byPath.computeIfAbsent(anchor.path(), path -> new HashMap<>())
                        .put(anchor, figures));
        Set<String> gone = new TreeSet<>(byPath.keySet());
        if (!gone.isEmpty()) {
            project.index().paths().forEach(gone::remove);
        }
        for (String path : gone) {
            Map<Anchor, Figures> places = requireNonNull(byPath.get(path));
            movedTo(path, places.keySet()).ifPresent(today -> byPath.put(today, places));
        }
    }

    private static boolean isSameTwin(Anchor stored, Anchor now) {
        return stored.twins() == now.twins() && stored.twin() == now.twin();
    }

    public boolean isEmpty() {
        return byPath.isEmpty();
    }

    public Optional<Figures> at(Call call) {
        return byPath.containsKey(call.span().path())
                ? Optional.ofNullable(in(call.unit()).get(call))
                : Optional.empty();
    }

    /** How many of the places in these files have no call today. */
    public int lostIn(Collection<String> paths) {
        return paths.stream()
                .filter(byPath::containsKey)
                .flatMap(path -> project.unit(path).stream())
                .mapToInt(unit -> placesOf(unit).size() - in(unit).size())
                .sum();
    }

    private Map<Anchor, Figures> placesOf(Unit unit) {
        return byPath.getOrDefault(unit.file().path(), Map.of());
    }

    private Map<Call, Figures> in(Unit unit) {
        return found.computeIfAbsent(unit, key -> {
            Map<Call, Figures> figures = new HashMap<>();
            match(placesOf(unit).keySet(), unit, PASSES)
                    .forEach((anchor, call) -> figures.put(call, placesOf(unit).get(anchor)));
            return figures;
        });
    }

    private static Map<Anchor, Call> match(Set<Anchor> stored, Unit unit, List<BiPredicate<Anchor, Anchor>> passes) {
        Map<Call, Anchor> today = new HashMap<>();
        stored.stream().map(Anchor::call).distinct().forEach(name -> today.putAll(Anchor.ofAll(name, unit)));
        Map<Anchor, Call> matched = new HashMap<>();
        for (BiPredicate<Anchor, Anchor> pass : passes) {
            Map<Call, List<Anchor>> claims = new HashMap<>();
            for (Anchor anchor : stored) {
                List<Call> calls = today.entrySet().stream()
                        .filter(now ->
                                now.getValue().shape().equals(anchor.shape()) && pass.test(anchor, now.getValue()))
                        .map(Map.Entry::getKey)
                        .toList();
                if (calls.size() == 1 && !matched.containsKey(anchor)) {
                    claims.computeIfAbsent(calls.get(0), call -> new ArrayList<>())
                            .add(anchor);
                }
            }
            claims.forEach((call, anchors) -> {
                if (anchors.size() == 1) {
                    matched.put(anchors.get(0), call);
                    today.remove(call);
                }
            });
        }
        return matched;
    }

    /** The one file with no figures of its own that has most of the calls of a file that is gone. */
    private Optional<String> movedTo(String gone, Set<Anchor> stored) {
        Set<String> names = stored.stream().map(Anchor::call).collect(Collectors.toSet());
        List<String> fitting = project.index().paths().stream()
                .filter(path -> !byPath.containsKey(path))
                .filter(path -> names.stream()
                                        .filter(name -> project.index().mentions(path, name))
                                        .count()
                                * 2
                        > names.size())
                .toList();
        String fileName = gone.substring(gone.lastIndexOf('/') + 1);
        List<String> namesakes = fitting.stream()
                .filter(path -> ("/" + path).endsWith("/" + fileName))
                .toList();
        List<String> holding = (namesakes.isEmpty() ? fitting : namesakes)
                .stream()
                        .filter(path -> project.unit(path)
                                .filter(unit -> match(stored, unit, PASSES.subList(0, PASSES.size() - 1))
                                                        .size()
                                                * 2
                                        > stored.size())
                                .isPresent())
                        .toList();
        return holding.size() == 1 ? Optional.of(holding.get(0)) : Optional.empty();
    }
}
