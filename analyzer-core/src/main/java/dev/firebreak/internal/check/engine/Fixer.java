package dev.firebreak.internal.check.engine;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Problem;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.fixes.Imports;
import dev.firebreak.internal.check.render.DiffRenderer;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.Rewrite;
import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.frontend.SyntaxException;
import dev.firebreak.internal.code.project.Snapshot;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.source.AtomicFiles;
import dev.firebreak.internal.code.source.Encoding;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies a check's fixes in memory, round after round until none is left, and then writes or shows the result. */
public final class Fixer {
    private static final int MAX_ROUNDS = 8;

    private final Snapshot snapshot;
    private final List<Problem> problems = new ArrayList<>();
    private final Set<String> refused = new HashSet<>();
    private final Check first;
    private final Report before;
    private Report after;
    private int applied;

    /**
     * Runs the rounds.
     *
     * @param sinceBaseline leaves out what is not to be fixed or shown
     * @param isWanted says which of the other findings' fixes to apply
     */
    public Fixer(Check check, UnaryOperator<Report> sinceBaseline, Predicate<Alert> isWanted) {
        snapshot = new Snapshot(true, check.recall());
        first = check.on(snapshot);
        before = sinceBaseline.apply(first.run());
        after = before;
        for (int round = 0;
                round < MAX_ROUNDS
                        && applyAll(after.alerts().stream().filter(isWanted).toList());
                round++) {
            after = sinceBaseline.apply(check.on(snapshot).run());
        }
    }

    /** The check of the files as they were. */
    Check first() {
        return first;
    }

    /** The findings in the files as they were. */
    public Report before() {
        return withProblems(before);
    }

    public int applied() {
        return applied;
    }

    public int changedFiles() {
        return snapshot.changedPaths().size();
    }

    private Report withProblems(Report report) {
        return new Report(
                report.rules(),
                report.alerts(),
                Stream.concat(report.problems().stream(), problems.stream()).toList(),
                report.tally());
    }

    private boolean applyAll(List<Alert> alerts) {
        int earlier = applied;
        alerts.stream()
                .filter(alert ->
                        alert.fix() != null && !refused.contains(alert.place().path()))
                .collect(Collectors.groupingBy(
                        alert -> alert.place().path(),
                        TreeMap::new,
                        Collectors.mapping(alert -> requireNonNull(alert.fix()), Collectors.toList())))
                .forEach(this::apply);
        return applied > earlier;
    }

    private void apply(String path, List<Rewrite> fixes) {
        byte[] bytes = snapshot.current(path);
        Encoding encoding = Encoding.of(bytes, first.encoding());
        SourceFile file = new SourceFile(
                path, Objects.requireNonNullElse(Language.of(path), Language.OTHER), encoding.decode(bytes));
        Set<Fix.Edit> edits = new LinkedHashSet<>();
        int count = 0;
        for (Rewrite fix : fixes) {
            List<Fix.Edit> own = fix.edits(file).stream()
                    .filter(edit -> !edits.contains(edit))
                    .toList();
            // Two fixes may add the same import, but not the same variable. What clashes waits for the next round.
            boolean sharesLine = fix.edits(file).stream()
                    .anyMatch(edit -> edits.contains(edit) && !edit.text().startsWith("import "));
            if (!own.isEmpty()
                    && !sharesLine
                    && own.stream().noneMatch(edit -> edits.stream().anyMatch(edit::clashesWith))) {
                edits.addAll(own);
                count++;
            }
        }
        if (count > 1) {
            edits.addAll(importsLeftUnused(file, edits));
        }
        String text = Fix.apply(
                new Span(file, 0, file.text().length()),
                edits.stream().sorted(Fix.Edit.ORDER).toList());
        Optional<byte[]> encoded = encoding.encode(text, bytes);
        if (encoded.isEmpty()) {
            refuse(path, "it cannot be written back as " + encoding.charset() + " without loss; give --encoding");
        } else if (!parses(new SourceFile(path, file.language(), text))) {
            refuse(path, "the result would not parse");
        } else {
            snapshot.change(path, encoded.get());
            applied += count;
        }
    }

    /** Several fixes together may take away all uses of an import, though none does alone. */
    private static List<Fix.Edit> importsLeftUnused(SourceFile file, Set<Fix.Edit> edits) {
        if (file.language() == Language.OTHER) {
            return List.of();
        }
        List<Fix.Edit> ordered = edits.stream().sorted(Fix.Edit.ORDER).toList();
        return new Workers(1)
                .map(List.of(file), source -> importsLeftUnused(source, ordered)).get(0).stream()
                        .filter(removal -> ordered.stream().noneMatch(edit -> overlap(edit.span(), removal.span())))
                        .toList();
    }

    private static List<Fix.Edit> importsLeftUnused(SourceFile file, List<Fix.Edit> ordered) {
        try {
            return Imports.leftUnused(FrontEnds.parse(file), ordered);
        } catch (SyntaxException e) {
            throw new IllegalStateException(file.path() + " has fixes, but does not parse", e);
        }
    }

    private static boolean overlap(Span one, Span other) {
        return one.start() < other.end() && other.start() < one.end();
    }

    private static boolean parses(SourceFile file) {
        return file.language() == Language.OTHER
                || new Workers(1).map(List.of(file), FrontEnds::accepts).get(0);
    }

    private void refuse(String path, String reason) {
        refused.add(path);
        problems.add(new Problem(path, 0, "was not fixed: " + reason));
    }

    /** Writes the changed files, and gives the findings that are left. */
    public Report write() {
        for (String path : snapshot.changedPaths()) {
            Path file = first.root().resolve(path);
            try {
                if (Arrays.equals(Files.readAllBytes(file), snapshot.original(path))) {
                    AtomicFiles.write(file, snapshot.current(path));
                } else {
                    throw new FirebreakException(
                            "cannot fix " + path + ": it changed during the check, and is left as it is");
                }
            } catch (IOException e) {
                throw new FirebreakException("cannot fix " + path + ": " + Texts.reason(e), e);
            }
        }
        return withProblems(after);
    }

    List<String> texts() {
        return snapshot.changedPaths().stream()
                .map(path -> text(snapshot.current(path)))
                .toList();
    }

    /** A unified diff, with paths from the run's root. */
    public String diff() {
        return snapshot.changedPaths().stream()
                .map(path -> DiffRenderer.render(
                        first.share().prefix() + path, text(snapshot.original(path)), text(snapshot.current(path))))
                .collect(Collectors.joining());
    }

    /** A UTF-8 mark is part of the first line for the tools that apply a diff. */
    private String text(byte[] bytes) {
        Encoding encoding = Encoding.of(bytes, first.encoding());
        return (encoding.mark() == 3 ? "\uFEFF" : "") + encoding.decode(bytes);
    }
}
