package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Code that runs when it is called. A class is one: its parameters and body are its first constructor. */
public abstract sealed class Routine extends Node permits ClassDecl, Lambda, Method {
    private final List<Variable> parameters;
    private final List<Node> results = new ArrayList<>(1);

    Routine(Span span, List<Variable> parameters) {
        super(span);
        this.parameters = parameters;
    }

    public final List<Variable> parameters() {
        return parameters;
    }

    /** The expressions that it can return. */
    public final List<Node> results() {
        return results;
    }
}
