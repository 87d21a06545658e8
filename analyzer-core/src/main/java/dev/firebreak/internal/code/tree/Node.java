package dev.firebreak.internal.code.tree;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A declaration, statement or expression; the tree does not tell the last two apart. */
public abstract sealed class Node
        permits Assign, Block, Branch, Call, Cast, Jump, Literal, Loop, New, Routine, This, Try, Unit, Variable {
    private final Span span;
    private @Nullable Node parent;
    private @Nullable Routine routine;
    private @Nullable Unit unit;

    Node(Span span) {
        this.span = span;
    }

    public final Span span() {
        return span;
    }

    public final @Nullable Node parent() {
        return parent;
    }

    /** The nearest lambda, method or class around this node. */
    public final @Nullable Routine routine() {
        return routine;
    }

    /** The nearest method or class around this node, through any lambdas. */
    public final @Nullable Routine methodAround() {
        Routine around = routine;
        while (around instanceof Lambda) {
            around = around.routine();
        }
        return around;
    }

    /** This node and all around it, innermost first. */
    public final Stream<Node> outwards() {
        return Stream.iterate(this, Objects::nonNull, Node::parent);
    }

    /** This node and the receivers before it, as far as they are calls: for {@code a.b().c()}, {@code c} first. */
    public final List<Call> chainedCalls() {
        List<Call> chain = new ArrayList<>();
        for (Node node = this; node instanceof Call call; node = call.receiver()) {
            chain.add(call);
        }
        return chain;
    }

    /** The last call of the chain that goes on from this node, or this node where none does. */
    public final Node endOfChain() {
        return parent instanceof Call call && call.receiver() == this ? call.endOfChain() : this;
    }

    public final Unit unit() {
        return requireNonNull(unit);
    }

    public final Language language() {
        return span.file().language();
    }

    /** In the order of evaluation. */
    public abstract List<Node> children();

    /** Where a message about this node should point. */
    public Span focus() {
        return span;
    }

    public final @Nullable ClassDecl enclosingClass() {
        Routine around = routine;
        while (around != null && !(around instanceof ClassDecl)) {
            around = around.routine();
        }
        return (ClassDecl) around;
    }

    public final boolean isWithin(Node ancestor) {
        Node node = this;
        while (node != null && node != ancestor) {
            node = ancestor instanceof Routine ? node.routine : node.parent;
        }
        return node != null;
    }

    /** This node and all below it, parents first. */
    public final List<Node> descendants() {
        List<Node> all = new ArrayList<>();
        collect(all);
        return all;
    }

    private void collect(List<Node> all) {
        all.add(this);
        for (Node child : children()) {
            child.collect(all);
        }
    }

    final void attach(@Nullable Node newParent, Unit newUnit) {
        parent = newParent;
        unit = newUnit;
        routine = newParent instanceof Routine around ? around : newParent == null ? null : newParent.routine;
    }

    static List<Node> join(@Nullable Node first, List<? extends Node> middle, @Nullable Node last) {
        List<Node> nodes = new ArrayList<>(middle.size() + 2);
        if (first != null) {
            nodes.add(first);
        }
        nodes.addAll(middle);
        if (last != null) {
            nodes.add(last);
        }
        return nodes;
    }
}
