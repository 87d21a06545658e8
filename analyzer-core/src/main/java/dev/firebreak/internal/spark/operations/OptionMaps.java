package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Reads the maps and the {@code Properties} that a reader or a writer takes its options from. */
final class OptionMaps {
    private static final int MAX_DEPTH = 8;
    private static final Set<String> SETTERS = Texts.wordSet("put setProperty update");
    private static final Set<String> CONVERSIONS = Texts.wordSet("asScala asJava toMap");
    private static final Set<String> READERS = Texts.wordSet(
            "options jdbc get getProperty getOrElse apply contains containsKey getConnection println + ++");

    private final Flow flow;
    private final Site user;
    private final List<List<Site>> entries = new ArrayList<>();
    private boolean isComplete = true;

    /** @param user the read or the write */
    OptionMaps(Site map, Site user, Flow flow) {
        this.flow = flow;
        this.user = user;
        read(map, 0);
    }

    /** Each key with its value. Of two with one key, the one that counts comes first. */
    List<List<Site>> entries() {
        return entries;
    }

    boolean isComplete() {
        return isComplete;
    }

    private void read(Site map, int depth) {
        List<Site> origins = flow.origins().of(map);
        if (origins.size() != 1 || depth > MAX_DEPTH) {
            isComplete = false;
            return;
        }
        Site made = origins.get(0);
        Node node = made.node();
        if (node instanceof New empty && empty.args().isEmpty() && empty.body() == null && isLibraryMap(node)) {
            readChanges(made, true);
        } else if (flow.symbols().hasTrait(node, MethodTrait.LITERAL)) {
            readChanges(made, false);
            readPairs(made, Calls.written(node).values());
        } else if (node instanceof Call call && call.receiver() != null && readAdded(call, made, depth)) {
            readChanges(made, false);
            read(made.at(call.receiver()), depth + 1);
        } else {
            isComplete = false;
        }
    }

    private boolean isLibraryMap(Node made) {
        Type type = flow.symbols().typeOf(made);
        return type.decl() == null && type.is("Map");
    }

    /** Whether the call gives its receiver's entries, with any that it adds. */
    private boolean readAdded(Call call, Site site, int depth) {
        if (call.name().equals("++") && call.args().size() == 1) {
            read(site.at(call.args().get(0)), depth + 1);
        } else if (call.name().equals("+") || call.name().equals("updated")) {
            readPairs(site, call.args());
        } else {
            return CONVERSIONS.contains(call.name());
        }
        return true;
    }

    private void readPairs(Site made, List<Node> pairs) {
        List<Site> parts = pairs.stream()
                .flatMap(entry -> Objects.requireNonNullElse(flow.symbols().tupleParts(entry), List.of(entry)).stream())
                .map(made::at)
                .toList();
        for (int i = 0; i < parts.size(); i += 2) {
            entries.add(parts.subList(i, Math.min(i + 2, parts.size())));
        }
    }

    /** @param isMutable whether any call that is not known to read it may fill it */
    private void readChanges(Site map, boolean isMutable) {
        int first = entries.size();
        for (Use use : flow.uses().of(map)) {
            Call call = use.consumer() instanceof Call consumer ? consumer : null;
            if (call != null && use.role() == Use.Role.RECEIVER && isSetter(call)) {
                if (!comesLater(call)) {
                    entries.add(first, call.args().stream().map(use.site()::at).toList());
                }
            } else if (flow.contents().adds(use) || (isMutable && !onlyReads(use))) {
                isComplete = false;
            }
        }
    }

    /** A reference such as {@code options::put} has no arguments, and may put anything. */
    private static boolean isSetter(Call call) {
        return SETTERS.contains(call.name()) && call.args().size() == 2;
    }

    private static boolean onlyReads(Use use) {
        return use.role() == Use.Role.DISCARDED
                || use.role() == Use.Role.RESULT
                || (use.consumer() instanceof Call call
                        && (READERS.contains(call.name()) || CONVERSIONS.contains(call.name())));
    }

    /** Spark copies the entries, so one that is put afterwards does not count. */
    private boolean comesLater(Call setter) {
        return user.chain().stream()
                .anyMatch(call -> call.node().routine() == setter.routine()
                        && call.node().unit() == setter.unit()
                        && call.node().focus().isBefore(setter.focus())
                        && !setter.isWithin(call.node())
                        && flow.loops().around(call, null).isEmpty());
    }
}
