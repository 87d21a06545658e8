package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.fixes.Spacing;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes idle rules out of a comment or an annotation, and all of that once nothing else is in it. */
final class SuppressionRemoval {
    private static final String TITLE = "Remove the suppression";
    private static final String ANNOTATION = "SuppressWarnings";

    /** A comment or an annotation, and the rules or strings that it lists. */
    private record Holder(Span whole, List<Span> entries) {}

    private SuppressionRemoval() {}

    /** All the idle rules of one holder go in one fix. */
    static Optional<Fix> of(Suppression idle, List<Suppression> inFile, Predicate<Suppression> isIdle) {
        Holder holder = holderOf(idle);
        if (holder == null) {
            return Optional.empty();
        }
        // One annotation may stand before several variables, and be needed for just one.
        List<Suppression> held =
                inFile.stream().filter(other -> holder.equals(holderOf(other))).toList();
        List<Span> kept = holder.entries().stream()
                .filter(entry -> held.stream().noneMatch(one -> names(entry, one))
                        || held.stream().anyMatch(one -> names(entry, one) && !isIdle.test(one)))
                .toList();
        if (kept.isEmpty() || idle.rule().isEmpty()) {
            return fix(Spacing.removing(holder.whole()), "");
        }
        return kept.stream().anyMatch(entry -> names(entry, idle)) ? Optional.empty() : keeping(holder.entries(), kept);
    }

    private static Optional<Fix> keeping(List<Span> entries, List<Span> kept) {
        Span first = entries.get(0);
        String separator =
                first.file().text().substring(first.end(), entries.get(1).start());
        return fix(
                first.to(entries.get(entries.size() - 1)),
                kept.stream().map(Span::text).collect(Collectors.joining(separator)));
    }

    private static Optional<Fix> fix(Span span, String text) {
        return Optional.of(new Fix(TITLE, true, Spacing.separated(List.of(new Fix.Edit(span, text)))));
    }

    private static boolean names(Span entry, Suppression suppression) {
        return entry.text().equals(suppression.isComment() ? suppression.rule() : literalOf(suppression));
    }

    private static String literalOf(Suppression suppression) {
        return "\"" + Suppression.ANNOTATION + suppression.rule() + "\"";
    }

    private static @Nullable Holder holderOf(Suppression suppression) {
        return suppression.isComment() ? comment(suppression.written()) : annotation(suppression);
    }

    /** Null for a comment of several lines, which may say other things, and for one that ends a continued line. */
    private static @Nullable Holder comment(Span written) {
        SourceFile file = written.file();
        Span whole = new Span(
                file,
                written.start(),
                written.start() + written.text().stripTrailing().length());
        boolean endsCommand = whole.line() > 1
                && whole.text().startsWith("#")
                && file.line(whole.line() - 1).endsWith("\\")
                && file.line(whole.line()).strip().equals(whole.text());
        if (endsCommand || whole.text().lines().count() > 1) {
            return null;
        }
        Span list = Suppression.rulesIn(whole);
        List<Span> entries = new ArrayList<>();
        int at = list.start();
        for (String rule : Texts.words(list.text().replace(',', ' '))) {
            int start = file.text().indexOf(rule, at);
            at = start + rule.length();
            entries.add(new Span(file, start, at));
        }
        return new Holder(whole, entries);
    }

    /** The tree keeps no place for an annotation. Null unless the one before the name holds only plain strings. */
    private static @Nullable Holder annotation(Suppression suppression) {
        Span name = suppression.written();
        String text = name.file().text();
        int word = text.lastIndexOf(ANNOTATION, name.start());
        int start = text.lastIndexOf('@', word);
        int end = text.indexOf(')', word) + 1;
        if (start < 0 || end <= word || end > name.start()) {
            return null;
        }
        List<Span> entries = new ArrayList<>();
        StringBuilder frame = new StringBuilder();
        int at = start;
        while (at < end) {
            int close = text.charAt(at) == '"' ? text.indexOf('"', at + 1) : -1;
            if (close > 0) {
                entries.add(new Span(name.file(), at, close + 1));
                at = close;
            } else if (!Character.isWhitespace(text.charAt(at)) && text.charAt(at) != ',') {
                frame.append(text.charAt(at));
            }
            at++;
        }
        // Scala's annotation takes an array, whose bracket closes first.
        if (frame.indexOf("Array(") >= 0) {
            int outer = text.indexOf(')', end) + 1;
            if (outer == 0 || !text.substring(end, outer - 1).isBlank()) {
                return null;
            }
            end = outer;
        }
        return isPlain(frame.toString()) && entries.stream().anyMatch(entry -> names(entry, suppression))
                ? new Holder(new Span(name.file(), start, end), entries)
                : null;
    }

    /** Whether this is all that an annotation holds besides its strings, commas and spaces. */
    private static boolean isPlain(String frame) {
        String plain = frame.replace("java.lang.", "").replace("value=", "");
        return Stream.of("()", "({})", "(Array()").anyMatch(form -> plain.equals("@" + ANNOTATION + form));
    }
}
