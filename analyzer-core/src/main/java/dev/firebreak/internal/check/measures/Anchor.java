package dev.firebreak.internal.check.measures;

import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What identifies a call when the code round it changes; see {@link Shapes}.
 *
 * @param twins how many calls of the file have this scope and shape
 * @param twin which of them it is, from 0
 */
public record Anchor(String path, String call, String scope, String shape, String line, int twin, int twins) {
    static final Comparator<Anchor> ORDER = Comparator.comparing(Anchor::path)
            .thenComparing(Anchor::call)
            .thenComparing(Anchor::scope)
            .thenComparing(Anchor::shape)
            .thenComparingInt(Anchor::twin);

    /** For each of a file's calls of one name, in the order of the text. */
    static Map<Call, Anchor> ofAll(String name, Unit unit) {
        Map<List<String>, List<Call>> alike = new LinkedHashMap<>();
        for (Call call : callsNamed(name, unit)) {
            alike.computeIfAbsent(
                            List.of(Shapes.scopeAt(unit, call.focus()), Shapes.of(call)), key -> new ArrayList<>())
                    .add(call);
        }
        Map<Call, Anchor> anchors = new LinkedHashMap<>();
        alike.forEach((key, calls) -> calls.forEach(call -> anchors.put(
                call,
                new Anchor(
                        unit.file().path(),
                        name,
                        key.get(0),
                        key.get(1),
                        Shapes.hash(unit.file().line(call.focus().line())),
                        calls.indexOf(call),
                        calls.size()))));
        return anchors;
    }

    static List<Call> callsNamed(String name, Unit unit) {
        return unit.mentions(name).stream()
                .flatMap(node -> node instanceof Call call ? Stream.of(call) : Stream.of())
                .sorted(Comparator.comparingInt(call -> call.focus().start()))
                .toList();
    }

    Anchor at(String otherPath) {
        return new Anchor(otherPath, call, scope, shape, line, twin, twins);
    }
}
