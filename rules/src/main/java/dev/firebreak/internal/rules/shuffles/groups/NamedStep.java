package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A step whose result has a local name, and one use that a later statement starts with.
 *
 * @param declaration the whole statement that names it
 */
record NamedStep(Span declaration, Call use) {
    /** Null unless the step can move to its use without a change to what is evaluated, or in what order. */
    static @Nullable NamedStep of(Call step) {
        if (!(step.parent() instanceof Variable name)
                || !(name.parent() instanceof Block block)
                || name.uses().size() != 1
                || !name.assignments().isEmpty()
                || name.is(Modifier.IMPLICIT)) {
            return null;
        }
        Call use = name.uses().get(0);
        int distance = block.children().indexOf(statementStartedBy(use))
                - block.children().indexOf(name);
        Span declaration = statementOf(name, step);
        boolean canMove = distance == 1 || (distance > 1 && isStable(step));
        return canMove && declaration != null ? new NamedStep(declaration, use) : null;
    }

    private static Node statementStartedBy(Node use) {
        Node start = use.endOfChain();
        Node holder = start.parent();
        boolean runsAtOnce = holder instanceof Jump || (holder instanceof Variable local && !local.is(Modifier.LAZY));
        return holder != null && runsAtOnce ? holder : start;
    }

    /** Whether the step reads only constants and a local that keeps its value. */
    private static boolean isStable(Call step) {
        return step.args().stream().allMatch(Literal.class::isInstance)
                && step.receiver() instanceof Call input
                && input.style() == Call.Style.NAME
                && input.local() instanceof Variable local
                && local.assignments().isEmpty()
                && !local.is(Modifier.BY_NAME);
    }

    /** A Java local's span starts at its name, and may be one of several in its statement. */
    private static @Nullable Span statementOf(Variable name, Call step) {
        SourceFile file = name.span().file();
        int start = Brackets.next(file.text(), file.offsetOf(name.span().line(), 1));
        String lead = file.text().substring(start, name.span().start());
        int after = Brackets.next(file.text(), step.span().end());
        boolean isClosed = file.text().startsWith(";", after);
        boolean isAlone = name.language() == Language.JAVA
                ? isClosed && isOwnType(lead) && followsStatement(file, start)
                : lead.isEmpty() && name.span().end() == step.span().end();
        return isAlone
                ? new Span(file, start, isClosed ? after + 1 : step.span().end())
                : null;
    }

    private static boolean isOwnType(String lead) {
        return !lead.isEmpty() && !lead.strip().endsWith(",") && lead.chars().noneMatch(c -> ";{}()=/".indexOf(c) >= 0);
    }

    /** False after an annotation or the first part of a type, which would be left behind. */
    private static boolean followsStatement(SourceFile file, int start) {
        int last = Brackets.previous(file.text(), start);
        return ";{}".indexOf(file.text().charAt(last)) >= 0
                || (file.line(file.lineOf(last)).strip().startsWith("//")
                        && followsStatement(file, file.offsetOf(file.lineOf(last), 1)));
    }
}
