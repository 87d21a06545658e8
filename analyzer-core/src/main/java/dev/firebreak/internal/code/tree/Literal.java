package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A String, Long, Double, Boolean or Character; or null. */
public final class Literal extends Node {
    private final @Nullable Object value;

    public Literal(Span span, @Nullable Object value) {
        super(span);
        this.value = value;
    }

    public @Nullable Object value() {
        return value;
    }

    @Override
    public List<Node> children() {
        return List.of();
    }
}
