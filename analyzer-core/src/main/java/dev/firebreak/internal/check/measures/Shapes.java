package dev.firebreak.internal.check.measures;

import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hashes that identify a piece of code across edits. Baselines and digests store them, so they must never change. */
public final class Shapes {
    private Shapes() {}

    public static String scopeAt(Unit unit, Span span) {
        return hash(scope(unit, span));
    }

    public static String at(Unit unit, Span span) {
        return hash(shapeAt(unit, span));
    }

    static String of(Call call) {
        StringBuilder shape = new StringBuilder();
        write(call, shape);
        return hash(shape.toString());
    }

    /** The names of the classes and methods around a place. */
    private static String scope(Node around, Span span) {
        StringBuilder names = new StringBuilder();
        for (Node node = around;
                node != null;
                node = node.children().stream()
                        .filter(child ->
                                child instanceof Routine && child.span().contains(span))
                        .findFirst()
                        .orElse(null)) {
            if (node instanceof Declaration declared) {
                names.append(declared.name()).append('.');
            }
        }
        return names.toString();
    }

    /** The expression at a place, from its tree: so without layout, comments, or the names of locals. */
    private static String shapeAt(Unit unit, Span span) {
        Node found = unit;
        for (Node inner = unit; inner != null; inner = childAt(inner, span)) {
            found = inner;
            if (inner.focus().equals(span) && !(inner instanceof Block)) {
                break;
            }
        }
        boolean isInComment = found instanceof Unit
                || (found instanceof Block && !found.span().equals(span));
        if (isInComment || (found instanceof Routine && !(found instanceof Lambda))) {
            return span.text();
        }
        StringBuilder shape = new StringBuilder();
        write(found.parent() instanceof Assign assign && assign.target() == found ? assign : found, shape);
        return shape.toString();
    }

    private static @Nullable Node childAt(Node parent, Span span) {
        return parent.children().stream()
                .filter(child -> child.span().contains(span))
                .findFirst()
                .orElse(null);
    }

    /** The bodies of functions, branches and loops are left out: an edit there is seldom about the finding. */
    private static void write(Node root, StringBuilder shape) {
        // A long chain of calls is deeper than the caller's stack may be.
        Deque<Iterator<Node>> open = new ArrayDeque<>();
        Node next = root;
        while (next != null) {
            shape.append(wordFor(next)).append('(');
            boolean hasBody =
                    next instanceof Routine || next instanceof Block || next instanceof Branch || next instanceof Loop;
            open.push((hasBody ? List.<Node>of() : next.children()).iterator());
            while (!open.isEmpty() && !open.element().hasNext()) {
                open.pop();
                shape.append(')');
            }
            next = open.isEmpty() ? null : open.element().next();
        }
    }

    private static String wordFor(Node node) {
        if (node instanceof Call call) {
            return call.local() == null ? call.name() : "local";
        } else if (node instanceof Literal literal) {
            return "'" + literal.value();
        } else if (node instanceof New made) {
            return "new" + made.type().simpleName();
        } else if (node instanceof Variable variable) {
            return variable.isField() ? variable.name() : "local";
        }
        return "";
    }

    /** 64-bit FNV-1a, without white space. */
    public static String hash(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            if (!Character.isWhitespace(text.charAt(i))) {
                hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
            }
        }
        return HexFormat.of().toHexDigits(hash);
    }
}
