package dev.firebreak.internal.tree;

import dev.firebreak.internal.source.Span;
import java.util.List;

/** An {@code if}, {@code ?:}, {@code switch} or {@code match}: at most one arm runs. */
public final class Branch extends Node {
    private final Node test;
    private final List<Node> arms;
    private final boolean exhaustive;

    public Branch(Span span, Node test, List<Node> arms, boolean exhaustive) {
        super(span);
        this.test = test;
        this.arms = arms;
        this.exhaustive = exhaustive;
    }

    public Node test() {
        return test;
    }

    public List<Node> arms() {
        return arms;
    }

    public boolean isExhaustive() {
        return exhaustive;
    }

    @Override
    public List<Node> children() {
        return join(test, arms, null);
    }
}
