package dev.firebreak.internal.fixes;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.source.Language;
import dev.firebreak.internal.source.SourceFile;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.TypeRef;
import dev.firebreak.internal.tree.Unit;
import dev.firebreak.internal.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds a {@link Fix} in a file's own style. One that would drop a comment comes to nothing. */
final class Edits {
    private final Unit unit;
    private final SourceFile file;
    private final String text;
    private final List<Fix.Edit> edits = new ArrayList<>();
    private boolean isRefused;

    Edits(Node within) {
        this.unit = within.unit();
        this.file = unit.file();
        this.text = file.text();
    }

    boolean isJava() {
        return file.language() == Language.JAVA;
    }

    Edits replace(int start, int end, String replacement) {
        isRefused |= start < 0 || start > end || hasComment(start, end);
        if (!isRefused && (start < end || !replacement.isEmpty())) {
            edits.add(new Fix.Edit(new Span(file, start, end), replacement));
        }
        return this;
    }

    Edits replace(Span span, String replacement) {
        isRefused |= span.file() != file;
        return replace(span.start(), span.end(), replacement);
    }

    Edits insert(int offset, String inserted) {
        return replace(offset, offset, inserted);
    }

    private boolean hasComment(int start, int end) {
        String removed = text.substring(start, end);
        return removed.contains("//") || removed.contains("/*");
    }

    /** Where the dot before a method's name is; -1 for an infix call. */
    int dotOf(Call call) {
        int at = call.focus().start() - 1;
        while (at >= 0 && Character.isWhitespace(text.charAt(at))) {
            at--;
        }
        return at >= 0 && text.charAt(at) == '.' ? at : -1;
    }

    /** Puts one call in place of two in a chain. A comment between them ends up above it. */
    Edits joinCalls(Call first, Call second, String joined) {
        int gap = first.span().end();
        if (dotOf(second) < 0 || !hasComment(gap, second.focus().start())) {
            return replace(first.focus().start(), second.span().end(), joined);
        }
        boolean startsLine = file.line(first.focus().line()).stripLeading().startsWith("." + first.name());
        while (startsLine && text.charAt(gap) == ' ') {
            gap++;
        }
        return replace(dotOf(first), gap, "")
                .replace(second.focus().start(), second.span().end(), joined);
    }

    /** Adds a line above a statement that starts its own line, and above the comments that belong to that. */
    Edits before(Node statement, String line) {
        int first = statement.span().line();
        while (first > 1 && file.line(first - 1).strip().startsWith("//")) {
            first--;
        }
        return insert(file.offsetOf(first, 1), indent(statement) + line + lineEnd());
    }

    /** Adds a line below a statement that ends its own line. */
    Edits after(Node statement, String line) {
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

    String lineEnd() {
        int first = file.line(1).length();
        return text.startsWith("\r\n", first) ? "\r\n" : text.startsWith("\r", first) ? "\r" : "\n";
    }

    /** A name that the file does not use. */
    String fresh(String wanted) {
        String name = wanted;
        for (int n = 2; unit.hasName(name); n++) {
            name = wanted + n;
        }
        return name;
    }

    /** How Java code can name a class, which is imported if its simple name is free. */
    String imported(String qualified) {
        String simple = TypeRef.of(qualified).simpleName();
        List<Unit.Import> imports = unit.imports();
        if (imports.stream()
                .anyMatch(known -> known.path().equals(qualified)
                        || (known.isWildcard() && qualified.equals(known.path() + "." + simple)))) {
            return simple;
        }
        List<Unit.Import> placed = imports.stream()
                .filter(known -> known.place() != null && known.path().startsWith("org.apache.spark"))
                .toList();
        if (placed.isEmpty()
                || imports.stream().anyMatch(known -> known.name().equals(simple))
                || unit.classes().stream().anyMatch(type -> type.name().equals(simple))) {
            return qualified;
        }
        Optional<Unit.Import> next = placed.stream()
                .filter(known -> known.path().compareTo(qualified) > 0)
                .findFirst();
        int line = next.map(known -> requireNonNull(known.place()).line())
                .orElse(requireNonNull(placed.get(placed.size() - 1).place()).line() + 1);
        insert(file.offsetOf(line, 1), "import " + qualified + ";" + lineEnd());
        return simple;
    }

    /** A Java variable's type as it is written; empty where the tree does not hold all of it, as with wildcards. */
    Optional<String> writtenType(Variable variable) {
        String type = spell(variable.header().type());
        String source = variable.span().file().text();
        int end = variable.focus().start();
        String lead = String.join("", Texts.words(source.substring(Math.max(0, end - 2 * type.length() - 80), end)));
        return !type.isEmpty() && lead.endsWith(type.replace(" ", "")) ? Optional.of(type) : Optional.empty();
    }

    private static String spell(TypeRef type) {
        if (type.name().equals("Array")) {
            return spell(type.args().get(0)) + "[]";
        }
        return type.name()
                + (type.args().isEmpty()
                        ? ""
                        : type.args().stream().map(Edits::spell).collect(Collectors.joining(", ", "<", ">")));
    }

    /** Replaces a use of a name. In Scala's {@code s"$name"} the new text needs braces. */
    Edits rename(Span name, String replacement) {
        return replace(
                name,
                !isJava() && name.start() > 0 && text.charAt(name.start() - 1) == '$'
                        ? "{" + replacement + "}"
                        : replacement);
    }

    Optional<Fix> safe(String title) {
        return finish(title, true);
    }

    Optional<Fix> unsafe(String title) {
        return finish(title, false);
    }

    private Optional<Fix> finish(String title, boolean isSafe) {
        List<Fix.Edit> ordered =
                edits.stream().distinct().sorted(Fix.Edit.ORDER).toList();
        boolean overlap = IntStream.range(1, ordered.size())
                .anyMatch(i -> ordered.get(i).span().start()
                        < ordered.get(i - 1).span().end());
        return isRefused || overlap ? Optional.empty() : Optional.of(new Fix(title, isSafe, ordered));
    }
}
