package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the code that may ask for a setting by its key. Safe for many threads. */
public final class KeyReads {
    private static final Set<String> SETTERS = Texts.wordSet("set config setConf setProperty");

    private final Project project;
    private final Map<String, List<Span>> known = new ConcurrentHashMap<>();

    KeyReads(Project project) {
        this.project = project;
    }

    /** The literals that spell a key, other than those that are given straight to a setter. */
    public List<Span> of(String key) {
        return known.computeIfAbsent(key, this::find);
    }

    private List<Span> find(String key) {
        return project.units(project.holding(key)).stream()
                .flatMap(unit -> unit.descendants().stream())
                .filter(node -> node instanceof Literal literal && key.equals(literal.value()) && !isSet(node))
                .map(Node::span)
                .toList();
    }

    private static boolean isSet(Node key) {
        return key.parent() instanceof Call setter
                && SETTERS.contains(setter.name())
                && setter.args().size() == 2
                && setter.args().get(0) == key;
    }
}
