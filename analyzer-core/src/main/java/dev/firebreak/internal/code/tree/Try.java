package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A body with its handlers and its {@code finally}. */
public final class Try extends Node {
    private final Node body;
    private final List<Node> handlers;
    private final @Nullable Node cleanup;

    public Try(Span span, Node body, List<Node> handlers, @Nullable Node cleanup) {
        super(span);
        this.body = body;
        this.handlers = handlers;
        this.cleanup = cleanup;
    }

    public Node body() {
        return body;
    }

    /** The parts that can give the value. */
    public List<Node> outcomes() {
        return join(body, handlers, null);
    }

    @Override
    public List<Node> children() {
        return join(body, handlers, cleanup);
    }
}
