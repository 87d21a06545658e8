package dev.firebreak.internal.check.fixes;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a {@link Fix} in a file's own style. One that would drop a comment comes to nothing. */
public final class Edits {
    private final Unit unit;
    private final SourceFile file;
    private final String text;
    private final List<Fix.Edit> edits = new ArrayList<>();
    private boolean isRefused;

    public Edits(Node within) {
        this.unit = within.unit();
        this.file = unit.file();
        this.text = file.text();
    }

    public boolean isJava() {
        return file.language() == Language.JAVA;
    }

    public Edits replace(int start, int end, String replacement) {
        isRefused |= start < 0 || start > end || hasComment(start, end);
        if (!isRefused && (start < end || !replacement.isEmpty())) {
            edits.add(new Fix.Edit(new Span(file, start, end), replacement));
        }
        return this;
    }

    public Edits replace(Span span, String replacement) {
        isRefused |= span.file() != file;
        return replace(span.start(), span.end(), replacement);
    }

    public Edits insert(int offset, String inserted) {
        return replace(offset, offset, inserted);
    }

    private boolean hasComment(int start, int end) {
        String removed = text.substring(start, end);
        return removed.contains("//") || removed.contains("/*");
    }

    /** Where the dot before a method's name is; -1 for an infix call. */
    int dotOf(Call call) {
        return Brackets.dotOf(call);
    }

    /** Puts an expression in a node's place. A {@code !} around the node cancels its own, and spare brackets go. */
    public Edits replace(Node old, Expression made) {
        Call negation = Brackets.negationOf(old);
        if (negation != null) {
            return replace(negation, made.negated());
        }
        boolean isEnclosed = made.isNegated() && Brackets.areNeededToNegate(old);
        Span grouped = Brackets.withGrouping(old);
        Span place = grouped.text().lines().count() > old.span().text().lines().count() ? old.span() : grouped;
        isRefused |= !place.contains(made.kept());
        String before = (isEnclosed ? "(" : "") + (made.isNegated() ? "!" : "");
        return replace(place.start(), made.kept().start(), before)
                .replace(made.kept().end(), place.end(), made.after() + (isEnclosed ? ")" : ""));
    }

    /** Leaves one part of a function's result in place of the whole, in brackets if its lines need them. */
    public Edits unwrap(Node whole, Node part) {
        boolean isEnclosed = Brackets.areNeededToContinue(part);
        return replace(whole.span().start(), part.span().start(), isEnclosed ? "(" : "")
                .replace(part.span().end(), whole.span().end(), isEnclosed ? ")" : "");
    }

    /** Deletes a stretch, and its line if nothing else is on that. */
    public Edits remove(Span stretch) {
        return replace(Spacing.removing(stretch), "");
    }

    /** Takes a call out of its chain. */
    public Edits removeCall(Call call) {
        isRefused |= dotOf(call) < 0;
        return isRefused ? this : remove(new Span(file, dotOf(call), call.span().end()));
    }

    /** Puts calls in place of one in a chain, each on a line of its own if that one was. */
    public Edits replaceCall(Call call, List<String> calls) {
        return replace(call.focus().start(), call.span().end(), String.join(Spacing.linkLike(call), calls));
    }

    /** Puts calls in place of two in a chain. A comment between the two ends up above them. */
    public Edits joinCalls(Call first, Call second, List<String> calls) {
        int gap = first.span().end();
        if (hasComment(gap, second.focus().start())) {
            return removeCall(first).replaceCall(second, calls);
        }
        String link = Spacing.linkLike(second).equals(".") ? Spacing.linkLike(first) : Spacing.linkLike(second);
        return replace(first.focus().start(), second.span().end(), String.join(link, calls));
    }

    /** Adds a line above a statement that starts its own line, and above the comments that belong to that. */
    public Edits before(Node statement, String line) {
        int first = statement.span().line();
        while (first > 1 && file.line(first - 1).strip().startsWith("//")) {
            first--;
        }
        return insert(file.offsetOf(first, 1), indent(statement) + line + lineEnd());
    }

    /** Adds a line below a statement that ends its own line. */
    public Edits after(Node statement, String line) {
        int last = file.lineOf(statement.span().end());
        String rest = file.line(last)
                .substring(file.columnOf(statement.span().end()) - 1)
                .replaceFirst("^\\s*;", "")
                .strip();
        isRefused |= !rest.isEmpty() && !rest.startsWith("//");
        return insert(file.offsetOf(last, file.line(last).length() + 1), lineEnd() + indent(statement) + line);
    }

    private String indent(Node statement) {
        String line = file.line(statement.span().line());
        String indent = line.substring(0, line.length() - line.stripLeading().length());
        // A Java local's span starts at its name, after its type.
        String lead = line.substring(
                indent.length(), Math.max(indent.length(), statement.span().column() - 1));
        boolean isDeclaration = isJava() && statement instanceof Variable;
        isRefused |= isDeclaration
                ? lead.isBlank()
                        || lead.chars().anyMatch(c -> ";{}()=".indexOf(c) >= 0)
                        || lead.chars().filter(c -> c == '<').count()
                                != lead.chars().filter(c -> c == '>').count()
                : !lead.isEmpty();
        return indent;
    }

    public String lineEnd() {
        return Spacing.lineEnd(file);
    }

    /** A name that the file does not use. */
    public String fresh(String wanted) {
        String name = wanted;
        for (int n = 2; unit.hasName(name); n++) {
            name = wanted + n;
        }
        return name;
    }

    /** How Java code can name a class, which is imported if its simple name is free. */
    public String imported(String qualified) {
        return Imports.name(unit, qualified, edits::add);
    }

    /** A Java variable's type as it is written; empty where the tree does not hold all of it, as with wildcards. */
    public Optional<String> writtenType(Variable variable) {
        return DeclaredTypes.written(variable);
    }

    /** Replaces a use of a name. In Scala's {@code s"$name"} the new text needs braces. */
    public Edits rename(Span name, String replacement) {
        return replace(
                name,
                !isJava() && name.start() > 0 && text.charAt(name.start() - 1) == '$'
                        ? "{" + replacement + "}"
                        : replacement);
    }

    public Optional<Fix> safe(String title) {
        return finish(title, true);
    }

    public Optional<Fix> unsafe(String title) {
        return finish(title, false);
    }

    private Optional<Fix> finish(String title, boolean isSafe) {
        List<Fix.Edit> ordered =
                edits.stream().distinct().sorted(Fix.Edit.ORDER).toList();
        boolean overlap = IntStream.range(1, ordered.size())
                .anyMatch(i -> ordered.get(i).span().start()
                        < ordered.get(i - 1).span().end());
        if (isRefused || overlap || ordered.isEmpty()) {
            return Optional.empty();
        }
        List<Fix.Edit> all = Stream.concat(
                        Spacing.separated(ordered).stream(), Imports.leftUnused(unit, ordered).stream())
                .sorted(Fix.Edit.ORDER)
                .toList();
        return Optional.of(new Fix(title, isSafe, all));
    }
}
