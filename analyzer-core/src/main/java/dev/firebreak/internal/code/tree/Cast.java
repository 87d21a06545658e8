package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;

/** A cast or a type ascription. */
public final class Cast extends Node {
    private final Node value;
    private final TypeRef type;

    public Cast(Span span, Node value, TypeRef type) {
        super(span);
        this.value = value;
        this.type = type;
    }

    public Node value() {
        return value;
    }

    public TypeRef type() {
        return type;
    }

    @Override
    public Span focus() {
        return value.focus();
    }

    @Override
    public List<Node> children() {
        return List.of(value);
    }
}
