package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tells how far a comment above a line of code reaches: to the end of the statement, but over no method or class. */
final class SuppressionReach {
    private final Unit unit;
    private final List<Node> nodes;

    SuppressionReach(Unit unit) {
        this.unit = unit;
        this.nodes = unit.descendants();
    }

    /** @param line the line of code that the comment stands on or above */
    int lastLine(Span comment, int line) {
        if (line == comment.line()) {
            return line;
        }
        int last = below(comment)
                .filter(node -> startsOn(line, node))
                .map(node -> Math.max(line, unit.file().lineOf(node.span().end())))
                .orElse(line);
        // No comment can stand inside a string, so one that covers its start covers it all.
        for (Node node : nodes) {
            if (isText(node) && node.span().line() >= line && node.span().line() <= last) {
                last = Math.max(last, unit.file().lineOf(node.span().end()));
            }
        }
        return last;
    }

    /** The joints of an interpolated string have no sign of their own, and so span all of it. */
    static boolean isText(Node node) {
        return node instanceof Literal
                || (node instanceof Call joint
                        && joint.name().equals("+")
                        && joint.focus().equals(joint.span()));
    }

    private Optional<Node> below(Span comment) {
        Node around = unit;
        for (Node node : nodes) {
            if (node.span().contains(comment) && length(node) <= length(around)) {
                around = node;
            }
        }
        if (comment.isBefore(around.focus())) {
            // Above one step of a chain, or between a declaration's annotations and its name.
            return Optional.of(around).filter(node -> !isMethodOrClass(node));
        }
        return around.children().stream()
                .filter(child -> comment.isBefore(child.span()))
                .min(Comparator.comparingInt(child -> child.span().start()))
                .flatMap(SuppressionReach::firstStatement);
    }

    /** A body without braces starts where its first statement does. */
    private static Optional<Node> firstStatement(Node node) {
        if (!(node instanceof Block)) {
            return Optional.of(node).filter(statement -> !isMethodOrClass(statement));
        }
        return node.children().stream()
                .filter(child -> child.span().start() == node.span().start())
                .max(Comparator.comparingInt(SuppressionReach::length))
                .flatMap(SuppressionReach::firstStatement);
    }

    /** A Java variable starts at its name, which may stand below its annotations and its type. */
    private static boolean startsOn(int line, Node node) {
        return node.span().line() <= line || (node instanceof Variable && node.language() == Language.JAVA);
    }

    private static boolean isMethodOrClass(Node node) {
        return node instanceof Method || node instanceof ClassDecl;
    }

    private static int length(Node node) {
        return node.span().end() - node.span().start();
    }
}
