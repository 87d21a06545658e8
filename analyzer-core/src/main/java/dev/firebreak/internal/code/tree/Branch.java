package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;

/** An {@code if}, {@code ?:}, {@code switch} or {@code match}: at most one arm runs. */
public final class Branch extends Node {
    /** An enum's constant, an object or an extractor, by the last part of its name. */
    public record Name(String name) {}

    /**
     * What selects an arm of a {@code switch} or {@code match}.
     *
     * @param constants the literals' values and the {@link Name}s; empty where any value may select it
     * @param isPartial whether a guard or an inner pattern can still turn such a value away
     */
    public record Label(List<Object> constants, boolean isPartial, boolean fallsThrough) {}

    private final Node test;
    private final List<Node> arms;
    private final boolean exhaustive;
    private final List<Label> labels;

    public Branch(Span span, Node test, List<Node> arms, boolean exhaustive) {
        this(span, test, arms, exhaustive, List.of());
    }

    public Branch(Span span, Node test, List<Node> arms, boolean exhaustive, List<Label> labels) {
        super(span);
        this.labels = labels;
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

    /** One for each arm of a {@code switch} or {@code match}; none for an {@code if}. */
    public List<Label> labels() {
        return labels;
    }

    public boolean isExhaustive() {
        return exhaustive;
    }

    @Override
    public List<Node> children() {
        return join(test, arms, null);
    }
}
