package dev.firebreak.internal.server;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.Alert;
import java.nio.file.Path;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;

/** Turns findings into the protocol's diagnostics. */
final class Diagnostics {
    private Diagnostics() {}

    /** @param root what the finding's paths start at */
    static Diagnostic of(Alert alert, Path root, Document document) {
        Diagnostic diagnostic = new Diagnostic(
                Document.rangeOf(alert.place()), alert.text(), severityOf(alert.level()), "firebreak", alert.ruleId());
        diagnostic.setRelatedInformation(alert.evidence().stream()
                .map(evidence -> new DiagnosticRelatedInformation(
                        new Location(
                                uriOf(root.resolve(evidence.place().path()), document),
                                Document.rangeOf(evidence.place())),
                        evidence.message()))
                .toList());
        return diagnostic;
    }

    private static String uriOf(Path file, Document document) {
        return file.equals(document.path()) ? document.uri() : file.toUri().toString();
    }

    private static DiagnosticSeverity severityOf(Level level) {
        return switch (level) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case NOTE -> DiagnosticSeverity.Information;
        };
    }
}
