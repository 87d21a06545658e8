package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Leaves the normal order of statements. */
public final class Jump extends Node {
    /** The keyword. */
    public enum Kind {
        RETURN,
        THROW,
        BREAK,
        CONTINUE
    }

    private final Kind kind;
    private final @Nullable Node value;

    public Jump(Span span, Kind kind, @Nullable Node value) {
        super(span);
        this.kind = kind;
        this.value = value;
    }

    public Kind kind() {
        return kind;
    }

    public @Nullable Node value() {
        return value;
    }

    /** What a {@code return} leaves. Scala's passes through lambdas. */
    public @Nullable Routine leaves() {
        Routine left = routine();
        while (left instanceof Lambda && language() == Language.SCALA) {
            left = left.routine();
        }
        return left;
    }

    @Override
    public List<Node> children() {
        return value == null ? List.of() : List.of(value);
    }
}
