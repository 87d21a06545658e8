package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Node;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One arm of a branch. */
public record Arm(Branch branch, Node code) {
    /** The arms that hold a node, innermost first. */
    public static Stream<Arm> around(Node node) {
        return around(node, outer -> false);
    }

    /** @param isLimit whether a node is one beyond which no branch counts */
    public static Stream<Arm> around(Node node, Predicate<Node> isLimit) {
        return node.outwards().takeWhile(isLimit.negate()).mapMulti((code, arms) -> {
            if (code.parent() instanceof Branch branch && code != branch.test()) {
                arms.accept(new Arm(branch, code));
            }
        });
    }

    public Node test() {
        return branch.test();
    }

    /** Of an {@code if}, the arm that runs where the test holds. */
    public boolean isFirst() {
        return code == branch.arms().get(0);
    }
}
