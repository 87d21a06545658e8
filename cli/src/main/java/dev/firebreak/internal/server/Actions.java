package dev.firebreak.internal.server;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.OpenFile;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Rewrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/** Makes the code actions for a place in one checked text. */
record Actions(Checks.Result result, OpenFile file) {
    static final String FIX_ALL = CodeActionKind.SourceFixAll + ".firebreak";

    List<CodeAction> at(CodeActionParams request) {
        List<Alert> near = result.alerts().stream()
                .filter(alert -> sharesLine(alert, request.getRange()))
                .toList();
        List<String> only =
                request.getContext() == null ? null : request.getContext().getOnly();
        List<CodeAction> actions = new ArrayList<>();
        if (!near.isEmpty() && isAskedFor(CodeActionKind.QuickFix, only)) {
            near.forEach(alert -> fix(alert).ifPresent(actions::add));
            actions.addAll(suppressions(near));
        }
        // Editors ask at each move of the cursor, and fixing all takes further checks.
        if (isAskedFor(FIX_ALL, only) && (only != null || !near.isEmpty())) {
            fixAll().ifPresent(actions::add);
        }
        return actions;
    }

    private static boolean sharesLine(Alert alert, Range range) {
        return alert.place().line() - 1 <= range.getEnd().getLine()
                && range.getStart().getLine() <= alert.place().endLine() - 1;
    }

    private static boolean isAskedFor(String kind, @Nullable List<String> only) {
        return only == null || only.stream().anyMatch(wanted -> kind.equals(wanted) || kind.startsWith(wanted + "."));
    }

    private Optional<CodeAction> fix(Alert alert) {
        return Optional.ofNullable(alert.fix()).map(fix -> {
            CodeAction action = quickFix(fix.title() + (fix.isSafe() ? "" : " (changes behaviour)"), fix, alert);
            action.setIsPreferred(fix.isSafe());
            return action;
        });
    }

    /** A suppression that silences nothing is to be removed, and not suppressed in turn. */
    private List<CodeAction> suppressions(List<Alert> near) {
        List<Alert> alerts = near.stream()
                .filter(alert -> !alert.ruleId().equals("unused-suppression"))
                .toList();
        List<Rewrite> comments = file.suppressions(alerts, result.document().text());
        return IntStream.range(0, alerts.size())
                .mapToObj(i -> quickFix(comments.get(i).title(), comments.get(i), alerts.get(i)))
                .toList();
    }

    private CodeAction quickFix(String title, Rewrite rewrite, Alert alert) {
        CodeAction action = action(
                title,
                CodeActionKind.QuickFix,
                rewrite.replacements().stream()
                        .map(one -> new TextEdit(Document.rangeOf(one.place()), one.text()))
                        .toList());
        action.setDiagnostics(List.of(Diagnostics.of(alert, result.root(), result.document())));
        return action;
    }

    private Optional<CodeAction> fixAll() {
        Level lowest = result.lowest();
        Predicate<Alert> isSafe = alert -> alert.level().isAtLeast(lowest)
                && alert.fix() != null
                && alert.fix().isSafe();
        return result.alerts().stream().noneMatch(isSafe)
                ? Optional.empty()
                : file.fixed(isSafe)
                        .map(text -> action("Apply all safe Firebreak fixes", FIX_ALL, List.of(editTo(text))));
    }

    /** From the first line that differs to the last, so that no pair of surrogates or line end is split. */
    private TextEdit editTo(String fixed) {
        String text = result.document().text().text();
        int shorter = Math.min(text.length(), fixed.length());
        int start = 0;
        while (start < shorter && text.charAt(start) == fixed.charAt(start)) {
            start++;
        }
        start = text.lastIndexOf('\n', start - 1) + 1;
        int kept = 0;
        while (kept < shorter - start
                && text.charAt(text.length() - 1 - kept) == fixed.charAt(fixed.length() - 1 - kept)) {
            kept++;
        }
        int lineEnd = text.indexOf('\n', text.length() - kept);
        kept = lineEnd < 0 ? 0 : text.length() - lineEnd - 1;
        return new TextEdit(
                result.document().rangeOf(start, text.length() - kept), fixed.substring(start, fixed.length() - kept));
    }

    private CodeAction action(String title, String kind, List<TextEdit> edits) {
        CodeAction action = new CodeAction(title);
        action.setKind(kind);
        action.setEdit(new WorkspaceEdit(Map.of(result.document().uri(), edits)));
        return action;
    }
}
