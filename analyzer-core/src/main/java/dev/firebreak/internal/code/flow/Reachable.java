package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Lists the code that runs when some code does, through the project's own methods and functions, short of what {@link Conditions} rule out. */
public final class Reachable {
    /** Bounds the work in a large code base. What lies further off is seldom about the caller's own state. */
    private static final int MAX_DEPTH = 12;

    private static final int MAX_ENTRIES = 300;
    private static final int MAX_ENTRIES_EACH = 4;
    private static final int MAX_FILES = 16;

    private record Pending(Site start, int depth) {}

    private final Flow flow;
    private final Predicate<Node> skipped;
    private final List<Site> found = new ArrayList<>();
    private final Set<Unit> files = new HashSet<>();
    private final Set<Frame> entered = new HashSet<>();
    private final Map<Routine, Integer> entries = new HashMap<>();
    private final Deque<Pending> pending = new ArrayDeque<>();

    private Reachable(Flow flow, Predicate<Node> skipped) {
        this.flow = flow;
        this.skipped = skipped;
    }

    /** Every call, {@code new}, {@code this}, assignment and loop, the nearest first. Nothing at or below a skipped node counts. */
    public static List<Site> from(List<Site> starts, Flow flow, Predicate<Node> skipped) {
        Reachable search = new Reachable(flow, skipped);
        starts.forEach(start -> search.pending.add(new Pending(start, 0)));
        while (!search.pending.isEmpty()) {
            Pending next = search.pending.remove();
            search.visit(next.start().node(), next.start().frame(), next.depth());
        }
        return search.found;
    }

    /** The parts of a frame's routine that run when it is called. */
    public static List<Site> body(Frame frame) {
        return frame.routine().children().stream()
                .filter(part -> !(part instanceof Routine) || frame.routine() instanceof Lambda)
                .map(part -> new Site(part, frame))
                .toList();
    }

    private void visit(Node node, Frame frame, int depth) {
        boolean runsWhenCalled = node instanceof Method
                ? !(node.parent() instanceof ClassDecl)
                : node instanceof ClassDecl && !(node.parent() instanceof New);
        if (runsWhenCalled
                || skipped.test(node)
                || (node instanceof Variable field
                        && field.isField()
                        && (field.is(Modifier.STATIC) || field.is(Modifier.LAZY)))) {
            return;
        }
        List<Node> parts = flow.conditions().partsThatRun(new Site(node, frame.at(node)));
        for (Node child : parts) {
            visit(child, frame, depth);
        }
        if (!(node instanceof Call
                || node instanceof New
                || node instanceof Assign
                || node instanceof Loop
                || node instanceof This)) {
            return;
        }
        Site site = new Site(node, frame.at(node));
        found.add(site);
        if (depth >= MAX_DEPTH || (node instanceof New made && made.body() != null)) {
            return;
        }
        flow.calls().callees(site).forEach(callee -> enter(callee, depth));
        Signature row = flow.symbols().signature(node);
        List<Node> args = Calls.written(node).values();
        for (int i = 0; i < args.size(); i++) {
            Node arg = args.get(i);
            Signature.FunctionSlot slot = row == null ? null : row.slot(i, args.size());
            boolean isWrittenHere = arg instanceof Lambda || (arg instanceof New made && made.body() != null);
            if (slot != null && !isWrittenHere && parts.contains(arg) && !skipped.test(arg)) {
                flow.calls().callbacks(site, arg, slot.parameters().size()).forEach(callee -> enter(callee, depth));
            }
        }
    }

    private void enter(Frame callee, int depth) {
        Unit unit = callee.routine().unit();
        if ((files.contains(unit) || (files.size() < MAX_FILES && files.add(unit)))
                && entered.size() < MAX_ENTRIES
                && entered.add(callee)
                && entries.merge(callee.routine(), 1, Integer::sum) <= MAX_ENTRIES_EACH) {
            body(callee).forEach(part -> pending.add(new Pending(part, depth + 1)));
        }
    }
}
