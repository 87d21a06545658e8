package dev.firebreak.benchmark;

import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.frontend.SyntaxException;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Try;
import java.util.Comparator;

/** A run of lines, with both its ends. */
record Lines(int first, int last) {
    /** The innermost simple statement around a line. The head of a class, method, loop or branch is only its line. */
    static Lines ofStatementAt(String path, String text, int line) {
        Language language = Language.of(path);
        Lines alone = new Lines(line, line);
        if (language == null) {
            return alone;
        }
        try {
            return FrontEnds.parse(new SourceFile(path, language, text)).descendants().stream()
                    .filter(node -> isStatement(node) && of(node).holds(line))
                    .min(Comparator.comparingInt(
                            node -> node.span().end() - node.span().start()))
                    .filter(node -> !isCompound(node))
                    .map(Lines::of)
                    .orElse(alone);
        } catch (SyntaxException e) {
            return alone;
        }
    }

    boolean holds(int line) {
        return first <= line && line <= last;
    }

    private static Lines of(Node node) {
        return new Lines(
                node.span().line(), node.span().file().lineOf(node.span().end()));
    }

    private static boolean isStatement(Node node) {
        Node parent = node.parent();
        if (parent instanceof Routine routine && routine.parameters().contains(node)) {
            return false;
        }
        return parent instanceof Block || parent instanceof ClassDecl || parent instanceof Method;
    }

    private static boolean isCompound(Node node) {
        return node instanceof Routine
                || node instanceof Block
                || node instanceof Loop
                || node instanceof Branch
                || node instanceof Try;
    }
}
