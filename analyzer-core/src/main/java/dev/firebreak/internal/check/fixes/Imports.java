package dev.firebreak.internal.check.fixes;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Adds the imports that a fix needs, and removes those that it leaves unused. */
public final class Imports {
    private Imports() {}

    /** How Java code can name a class, which is imported if its simple name is free. */
    static String name(Unit unit, String qualified, Consumer<Fix.Edit> edits) {
        String simple = TypeRef.of(qualified).simpleName();
        List<Unit.Import> imports = unit.imports();
        if (imports.stream().anyMatch(known -> known.path().equals(qualified))) {
            return simple;
        }
        if (imports.stream().anyMatch(known -> known.name().equals(simple))
                || unit.classes().stream().anyMatch(type -> type.name().equals(simple))) {
            return qualified;
        }
        if (imports.stream().anyMatch(known -> known.isWildcard() && qualified.equals(known.path() + "." + simple))) {
            return simple;
        }
        boolean joinsJdk = qualified.startsWith("java.")
                && imports.stream()
                        .anyMatch(known -> known.place() != null && known.path().startsWith("java."));
        String group = joinsJdk ? "java." : "org.apache.spark";
        List<Unit.Import> placed = imports.stream()
                .filter(known -> known.place() != null && known.path().startsWith(group))
                .toList();
        // A name that is used without an import is a class of the same package.
        if (placed.isEmpty()
                || (unit.file().holds(simple) && count(code(unit.file().text()), simple) > 0)) {
            return qualified;
        }
        int line = placed.stream()
                .filter(known -> known.path().compareTo(qualified) > 0)
                .findFirst()
                .map(known -> requireNonNull(known.place()).line())
                .orElse(requireNonNull(placed.get(placed.size() - 1).place()).line() + 1);
        SourceFile file = unit.file();
        int at = file.offsetOf(line, 1);
        edits.accept(new Fix.Edit(new Span(file, at, at), "import " + qualified + ";" + Spacing.lineEnd(file)));
        return simple;
    }

    /** Removals of the imports whose last use some ordered edits take away. A name in Javadoc counts as a use. */
    public static List<Fix.Edit> leftUnused(Unit unit, List<Fix.Edit> edits) {
        SourceFile file = unit.file();
        List<Integer> lines = new ArrayList<>();
        for (Unit.Import known : unit.imports()) {
            String name = known.name();
            // Scala's values may be in use as implicits.
            boolean isExplicit =
                    !known.isWildcard() && (file.language() == Language.JAVA || Character.isUpperCase(name.charAt(0)));
            if (isExplicit
                    && edits.stream().anyMatch(edit -> count(edit.span().text(), name) > 0)
                    && count(code(Fix.apply(unit.span(), edits)), name) == 1) {
                lineOf(file, known)
                        .filter(line -> edits.stream().noneMatch(edit -> covers(edit, file.offsetOf(line, 1))))
                        .ifPresent(lines::add);
            }
        }
        return removals(file, lines);
    }

    private static boolean covers(Fix.Edit edit, int offset) {
        return edit.span().start() <= offset && offset < edit.span().end();
    }

    /** Lines that follow each other go in one edit. */
    private static List<Fix.Edit> removals(SourceFile file, List<Integer> lines) {
        List<Fix.Edit> removals = new ArrayList<>();
        for (int first : lines) {
            int last = first;
            while (lines.contains(last + 1)) {
                last++;
            }
            if (!lines.contains(first - 1)) {
                int end = file.offsetOf(last, file.line(last).length() + 1);
                removals.add(new Fix.Edit(Spacing.removing(new Span(file, file.offsetOf(first, 1), end)), ""));
            }
        }
        return removals;
    }

    /** The line that holds this import and nothing else. */
    private static Optional<Integer> lineOf(SourceFile file, Unit.Import known) {
        List<List<String>> forms = List.of(List.of("import", known.path()), List.of("import", "static", known.path()));
        return IntStream.rangeClosed(1, file.lineCount())
                .filter(line -> forms.contains(Texts.words(file.line(line).replace(';', ' '))))
                .boxed()
                .findFirst();
    }

    /** Without the lines that are comments. One with a hole may be part of an interpolated string. */
    private static String code(String text) {
        return text.lines()
                .filter(line -> !line.stripLeading().startsWith("//") || line.contains("${"))
                .collect(Collectors.joining("\n"));
    }

    private static int count(String text, String word) {
        int found = 0;
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
            if (!isInName(text, at - 1) && !isInName(text, at + word.length())) {
                found++;
            }
        }
        return found;
    }

    private static boolean isInName(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }
}
