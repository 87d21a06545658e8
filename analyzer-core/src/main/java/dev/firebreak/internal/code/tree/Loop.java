package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A loop over elements, or one that runs while a condition holds. Scala's {@code for} becomes calls instead. */
public final class Loop extends Node {
    private final @Nullable Variable element;
    private final Node head;
    private final Node body;

    public Loop(Span span, @Nullable Variable element, Node head, Node body) {
        super(span);
        this.element = element;
        this.head = head;
        this.body = body;
    }

    public @Nullable Variable element() {
        return element;
    }

    /** What is iterated if there is an element variable, and otherwise the condition. */
    public Node head() {
        return head;
    }

    public Node body() {
        return body;
    }

    /** Whether a direct child runs on every round. */
    public boolean repeats(Node child) {
        return child != head || element == null;
    }

    @Override
    public Span focus() {
        return head.span();
    }

    @Override
    public List<Node> children() {
        return element == null ? List.of(head, body) : List.of(head, element, body);
    }
}
