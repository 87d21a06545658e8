package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A body with its handlers and its {@code finally}. */
public final class Try extends Node {
    private final Node body;
    private final List<Node> handlers;
    private final @Nullable Node cleanup;
    private final List<Node> resources;

    public Try(Span span, Node body, List<Node> handlers, @Nullable Node cleanup) {
        this(span, body, handlers, cleanup, List.of());
    }

    public Try(Span span, Node body, List<Node> handlers, @Nullable Node cleanup, List<Node> resources) {
        super(span);
        this.resources = resources;
        this.body = body;
        this.handlers = handlers;
        this.cleanup = cleanup;
    }

    public Node body() {
        return body;
    }

    /** The first statements of the body, whose values are closed when it ends. */
    public List<Node> resources() {
        return resources;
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
