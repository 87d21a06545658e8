package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the statements that can run after a given one: in its own routine, and then in those that call it. */
public final class LaterStatements {
    private static final int MAX_CALLERS = 24;

    private final Flow flow;
    private final List<Site> found = new ArrayList<>();
    private final Set<Node> seen = new HashSet<>();

    private LaterStatements(Flow flow) {
        this.flow = flow;
    }

    public static List<Site> after(Node node, Flow flow) {
        LaterStatements later = new LaterStatements(flow);
        later.climb(node);
        return later.found;
    }

    private void climb(Node start) {
        if (seen.size() >= MAX_CALLERS || !seen.add(start)) {
            return;
        }
        Node child = start;
        boolean left = false;
        for (Node parent = child.parent(); parent != null; child = parent, parent = parent.parent()) {
            List<Node> siblings = parent.children();
            boolean isExclusive = parent instanceof Branch branch && child != branch.test();
            if (parent instanceof Loop loop && loop.repeats(child)) {
                found.add(Site.anywhere(loop));
            } else if (!isExclusive && !(parent instanceof Unit) && (!left || parent instanceof Try)) {
                siblings.subList(siblings.indexOf(child) + 1, siblings.size()).stream()
                        .filter(later -> !(later instanceof Method || later instanceof ClassDecl))
                        .forEach(later -> found.add(Site.anywhere(later)));
            }
            left |= Definitions.exits(parent);
            if (parent instanceof Method || parent instanceof ClassDecl) {
                if (flow.limits().isWorthTracing(parent, (Routine) parent)) {
                    flow.references().callers((Routine) parent).forEach(this::climb);
                }
                if (parent instanceof Method
                        && parent.parent() instanceof ClassDecl owner
                        && owner.parent() instanceof New anonymous) {
                    climb(anonymous);
                }
                return;
            }
            left &= !(parent instanceof Lambda);
        }
    }
}
