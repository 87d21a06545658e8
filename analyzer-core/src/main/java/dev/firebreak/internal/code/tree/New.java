package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes an object, a tuple or an array of a given size; or hands over to another constructor. */
public final class New extends Node {
    private final TypeRef type;
    private final Call.Arguments arguments;
    private final @Nullable ClassDecl body;
    private final boolean delegates;

    public New(Span span, TypeRef type, Call.Arguments arguments, @Nullable ClassDecl body, boolean delegates) {
        super(span);
        this.type = type;
        this.arguments = arguments;
        this.body = body;
        this.delegates = delegates;
    }

    public static New tuple(Span span, List<Node> parts) {
        return new New(span, TypeRef.of("Tuple" + parts.size()), Call.Arguments.of(parts), null, false);
    }

    public TypeRef type() {
        return type;
    }

    public Call.Arguments arguments() {
        return arguments;
    }

    public List<Node> args() {
        return arguments.values();
    }

    /** The anonymous class, if there is one. */
    public @Nullable ClassDecl body() {
        return body;
    }

    /** True for {@code this(..)}, {@code super(..)} and {@code extends Base(..)}, which make no new object. */
    public boolean delegates() {
        return delegates;
    }

    @Override
    public Span focus() {
        return body == null ? span() : body.focus();
    }

    @Override
    public List<Node> children() {
        return join(null, args(), body);
    }
}
