package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A local, a parameter or a field. A parameter of a record or a Scala class is a field as well. */
public final class Variable extends Node implements Declaration {
    /** Starts the names of variables that lowering adds. */
    public static final String SYNTHETIC = "<";

    private final Header header;
    private final @Nullable Node initializer;
    private final List<Call> uses = new ArrayList<>(2);
    private final List<Assign> assignments = new ArrayList<>(0);

    public Variable(Span span, Header header, @Nullable Node initializer) {
        super(span);
        this.header = header;
        this.initializer = initializer;
    }

    public static Variable synthetic(Span span, String name, @Nullable Node initializer) {
        return new Variable(span, Header.of(name, span, TypeRef.INFERRED, Modifier.FINAL), initializer);
    }

    @Override
    public Header header() {
        return header;
    }

    /** For a parameter, its default. */
    public @Nullable Node initializer() {
        return initializer;
    }

    public boolean isField() {
        return parent() instanceof ClassDecl;
    }

    /** The position among its routine's parameters, or -1. */
    public int parameterIndex() {
        return parent() instanceof Routine owner ? owner.parameters().indexOf(this) : -1;
    }

    /** Every mention of a local or parameter, in order. Those of a field need name resolution. */
    public List<Call> uses() {
        return uses;
    }

    /** The assignments to a local or parameter, in order. */
    public List<Assign> assignments() {
        return assignments;
    }

    @Override
    public Span focus() {
        return header.nameSpan();
    }

    @Override
    public List<Node> children() {
        return initializer == null ? List.of() : List.of(initializer);
    }
}
