package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the assignments whose value a read can see. */
public final class Definitions {
    private Definitions() {}

    /**
     * @param assignments all of the variable's, in order
     * @return assignments, and the variable itself if its first value can still be seen
     */
    public static List<Node> reaching(Node read, Variable variable, List<Assign> assignments) {
        if (assignments.isEmpty()) {
            return List.of(variable);
        }
        List<Node> reaching = new ArrayList<>();
        Node settled = null;
        int next = firstNotBefore(assignments, read);
        for (int i = next - 1; i >= 0 && (settled == null || assignments.get(i).isWithin(settled)); i--) {
            Assign assign = assignments.get(i);
            Node statement = childTowards(assign, read);
            if (statement.parent() instanceof Branch branch && statement != branch.test()) {
                continue;
            }
            if (!isOverwritten(assign, statement, reaching) && !isFollowedByExit(assign, statement)) {
                reaching.add(assign);
            }
            if (settled == null && statement.parent() instanceof Block && alwaysAssigns(statement, assignments)) {
                settled = statement;
            }
        }
        Node loop = outermostRepeating(read, settled != null ? settled : variable);
        for (int i = 0; loop != null && i < assignments.size(); i++) {
            if (assignments.get(i).isWithin(loop) && !reaching.contains(assignments.get(i))) {
                reaching.add(assignments.get(i));
            }
        }
        if (settled == null) {
            reaching.add(variable);
        }
        Collections.reverse(reaching);
        return reaching;
    }

    private static int firstNotBefore(List<Assign> assignments, Node read) {
        int low = 0;
        int high = assignments.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (assignments.get(middle).span().end() <= read.span().start()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The ancestor of a node that is a child of the nearest ancestor it shares with another. */
    public static Node childTowards(Node node, Node other) {
        Node child = node;
        while (child.parent() != null && !other.isWithin(child.parent())) {
            child = child.parent();
        }
        return child;
    }

    private static boolean isOverwritten(Assign assign, Node statement, List<Node> later) {
        return assign != statement
                && later.stream()
                        .anyMatch(other -> other.parent() instanceof Block block
                                && block.isWithin(statement)
                                && assign.isWithin(block));
    }

    private static boolean isFollowedByExit(Assign assign, Node statement) {
        return assign != statement && assign.parent() instanceof Block block && exits(block);
    }

    /** Whether control never goes on to the next statement of the routine. */
    public static boolean exits(Node node) {
        if (node instanceof Block block) {
            return !block.children().isEmpty()
                    && exits(block.children().get(block.children().size() - 1));
        }
        return node instanceof Jump jump && (jump.kind() == Jump.Kind.RETURN || jump.kind() == Jump.Kind.THROW);
    }

    private static boolean alwaysAssigns(Node statement, List<Assign> assignments) {
        if (statement instanceof Block block) {
            return exits(block) || block.children().stream().anyMatch(child -> alwaysAssigns(child, assignments));
        } else if (statement instanceof Branch branch) {
            return branch.isExhaustive() && branch.arms().stream().allMatch(arm -> alwaysAssigns(arm, assignments));
        } else if (statement instanceof Try attempt) {
            return attempt.outcomes().stream().allMatch(outcome -> alwaysAssigns(outcome, assignments));
        }
        return exits(statement) || (statement instanceof Assign assign && assignments.lastIndexOf(assign) >= 0);
    }

    /** A lambda or local method may run again after any of its own assignments, as a loop does. */
    private static @Nullable Node outermostRepeating(Node read, Node definition) {
        Node outermost = null;
        for (Node around = read.parent(); around != null && !definition.isWithin(around); around = around.parent()) {
            if (around instanceof Loop || around instanceof Routine) {
                outermost = around;
            }
        }
        return outermost;
    }

    /** Whether two nodes lie in different arms of one branch, or the first is followed by a return that skips the second. */
    public static boolean areExclusive(Node first, Node second) {
        if (first.unit() != second.unit()) {
            return false;
        }
        Node arm = childTowards(first, second);
        if (arm.parent() instanceof Branch branch && arm != branch.test() && !second.isWithin(branch.test())) {
            return true;
        }
        for (Node around = first;
                around != arm && !(around instanceof Routine);
                around = requireNonNull(around.parent())) {
            if (exits(around)) {
                return true;
            }
        }
        return false;
    }
}
