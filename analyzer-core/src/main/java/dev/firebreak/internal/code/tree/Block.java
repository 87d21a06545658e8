package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements in a scope of their own. */
public final class Block extends Node {
    private final List<Node> statements;
    private final boolean yields;
    private boolean isLocked;

    public Block(Span span, List<Node> statements, boolean yields) {
        super(span);
        this.statements = statements;
        this.yields = yields;
    }

    /** The body of a {@code synchronized}, as a block that says so. */
    public static Block locked(Node body) {
        Block block = body instanceof Block written ? written : new Block(body.span(), List.of(body), true);
        block.isLocked = true;
        return block;
    }

    public boolean isLocked() {
        return isLocked;
    }

    /** The last statement, where that is the block's value. */
    public @Nullable Node result() {
        return yields && !statements.isEmpty() ? statements.get(statements.size() - 1) : null;
    }

    @Override
    public List<Node> children() {
        return statements;
    }
}
