package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code this}, {@code Outer.this} or {@code super}. */
public final class This extends Node {
    private final String qualifier;
    private final boolean isSuper;

    public This(Span span, String qualifier, boolean isSuper) {
        super(span);
        this.qualifier = qualifier;
        this.isSuper = isSuper;
    }

    public boolean isSuper() {
        return isSuper;
    }

    /** The class whose instance this is. */
    public @Nullable ClassDecl owner() {
        ClassDecl owner = enclosingClass();
        while (owner != null && !qualifier.isEmpty() && !owner.name().equals(qualifier)) {
            owner = owner.enclosingClass();
        }
        return owner;
    }

    @Override
    public List<Node> children() {
        return List.of();
    }
}
