package dev.firebreak.internal.flow;

import dev.firebreak.internal.tree.Branch;
import dev.firebreak.internal.tree.ClassDecl;
import dev.firebreak.internal.tree.Lambda;
import dev.firebreak.internal.tree.Loop;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.New;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Routine;
import dev.firebreak.internal.tree.Try;
import dev.firebreak.internal.tree.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the statements that can run after a given one: in its own routine, and then in those that call it. */
public final class Sequel {
    private static final int MAX_CALLERS = 24;

    private final Flow flow;
    private final List<Site> found = new ArrayList<>();
    private final Set<Node> seen = new HashSet<>();

    private Sequel(Flow flow) {
        this.flow = flow;
    }

    public static List<Site> after(Node node, Flow flow) {
        Sequel sequel = new Sequel(flow);
        sequel.climb(node);
        return sequel.found;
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
                if (flow.horizon().isWorthTracing(parent, (Routine) parent)) {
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
