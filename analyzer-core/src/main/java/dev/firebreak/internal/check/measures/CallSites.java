package dev.firebreak.internal.check.measures;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.runs.CallSite;
import dev.firebreak.internal.spark.runs.Figures;
import dev.firebreak.internal.spark.runs.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the call that each of a run's call sites means. One that matches no call, or several, is left out. */
public final class CallSites {
    /** Scala's operators, as a stack names them. */
    private static final Map<String, String> OPERATORS = Map.of("$plus$plus", "++");

    /**
     * @param unmatched the call sites that no line has
     * @param ambiguous those that several calls could be
     */
    public record Matched(Digest digest, int matched, int unmatched, int ambiguous) {
        public List<String> notices() {
            int all = matched + unmatched + ambiguous;
            List<String> notices = new ArrayList<>();
            if (all == 0) {
                notices.add("no job in the event log has a call site, so nothing is measured");
            } else if (matched < all) {
                notices.add("of " + all + " call sites in the event log, " + unmatched + " match no line and "
                        + ambiguous + " match several; those are left out");
            }
            if (unmatched > matched + ambiguous) {
                notices.add("the event log seems to come from other code, or from another version of this");
            }
            return notices;
        }
    }

    private final Project project;
    private final Map<String, List<String>> byFileName;

    public CallSites(Project project) {
        this.project = project;
        this.byFileName = project.index().paths().stream()
                .collect(Collectors.groupingBy(path -> path.substring(path.lastIndexOf('/') + 1)));
    }

    public Matched match(List<Run> runs) {
        Map<CallSite, Figures> sites = new HashMap<>();
        runs.forEach(run -> run.sites().forEach((site, figures) -> sites.merge(site, figures, Figures::orLarger)));
        Map<Anchor, Figures> places = new HashMap<>();
        int unmatched = 0;
        int ambiguous = 0;
        for (Map.Entry<CallSite, Figures> site : sites.entrySet()) {
            List<Call> calls = callsAt(site.getKey());
            if (calls.size() == 1) {
                Call call = calls.get(0);
                places.merge(
                        requireNonNull(Anchor.ofAll(call.name(), call.unit()).get(call)),
                        site.getValue(),
                        Figures::orLarger);
            }
            unmatched += calls.isEmpty() ? 1 : 0;
            ambiguous += calls.size() > 1 ? 1 : 0;
        }
        return new Matched(new Digest(places), sites.size() - unmatched - ambiguous, unmatched, ambiguous);
    }

    private List<Call> callsAt(CallSite site) {
        String method = OPERATORS.getOrDefault(site.method(), site.method());
        return byFileName.getOrDefault(site.file(), List.of()).stream()
                .flatMap(path -> project.unit(path).stream())
                .filter(unit -> site.packageName() == null || isInPackage(unit, site.packageName()))
                .flatMap(unit -> onLine(Anchor.callsNamed(method, unit), site.line()).stream())
                .toList();
    }

    private static boolean isInPackage(Unit unit, String name) {
        return unit.classes().isEmpty()
                || unit.classes().stream()
                        .map(type -> type.shape().packageName())
                        .anyMatch(name::equals);
    }

    /** A compiler may give a call the line of its last argument. */
    private static List<Call> onLine(List<Call> calls, int line) {
        List<Call> named = calls.stream()
                .filter(call ->
                        firstLineOf(call) <= line && line <= call.focus().line())
                .toList();
        return named.isEmpty()
                ? calls.stream()
                        .filter(call -> call.focus().line() < line
                                && line <= call.span().file().lineOf(call.span().end()))
                        .toList()
                : named;
    }

    /**
     * Scala's compiler gives a call the line of what it evaluated last. For one with no arguments, that lies up the
     * chain, as far as the nearest step that has some.
     */
    private static int firstLineOf(Call call) {
        Node step = call;
        while (call.language() == Language.SCALA
                && step instanceof Call link
                && (link.args().isEmpty() || link.style() == Call.Style.CONTINUED)
                && link.receiver() != null) {
            step = link.receiver();
        }
        return step.focus().line();
    }
}
