package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;

/** {@code a = b}, {@code a += b}, and {@code a++} as {@code a += 1}. In Scala {@code +=} may be a method. */
public final class Assign extends Node {
    private final Node target;
    private final String operator;
    private final Node value;

    public Assign(Span span, Node target, String operator, Node value) {
        super(span);
        this.target = target;
        this.operator = operator;
        this.value = value;
    }

    public Node target() {
        return target;
    }

    /** The {@code +} of {@code +=}; empty for a plain assignment. */
    public String operator() {
        return operator;
    }

    public boolean isPlain() {
        return operator.isEmpty();
    }

    public Node value() {
        return value;
    }

    @Override
    public List<Node> children() {
        return List.of(value, target);
    }
}
