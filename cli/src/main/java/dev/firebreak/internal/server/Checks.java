package dev.firebreak.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.OpenFile;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.model.Description;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.project.Memory;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.project.Reads;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;

/** Keeps the findings of the open files up to date. All of it runs on one thread. */
final class Checks {
    /**
     * The last check of a file.
     *
     * @param alerts empty where the text cannot be parsed
     */
    record Result(Document document, Path root, Level lowest, List<Alert> alerts, boolean isBroken, Reads reads) {}

    private final Memory memory = new Memory();
    private final Map<String, Document> open;
    private final Collection<Path> folders;
    private final ServerOptions options;
    private final LanguageClient client;
    private final Map<String, Document> held = new HashMap<>();
    private final Map<String, Result> results = new HashMap<>();
    private final Map<Path, String> complaints = new HashMap<>();

    /** @param open by their URIs. It and the workspace's folders are changed by another thread */
    Checks(Map<String, Document> open, Collection<Path> folders, ServerOptions options, LanguageClient client) {
        this.open = open;
        this.folders = folders;
        this.options = options;
        this.client = client;
    }

    /** Checks one file that needs it, the edited ones first. False if none does. */
    boolean checkNext() {
        takeTexts();
        Optional<Document> next = held.values().stream()
                .filter(document -> !isChecked(document))
                .findFirst()
                .or(() -> held.values().stream().filter(this::isTouched).findFirst());
        next.ifPresent(this::check);
        return next.isPresent();
    }

    /** The findings in just this text; empty if the editor has moved on. */
    Optional<Result> of(Document document) {
        takeTexts();
        if (isCurrent(document) && (!isChecked(document) || isTouched(document))) {
            check(document);
        }
        return Optional.ofNullable(results.get(document.uri())).filter(result -> isChecked(document));
    }

    /** Empty also where the settings are wrong, which has been said. */
    Optional<Description> describe(Document document, int offset) {
        return of(document)
                .filter(result -> !complaints.containsKey(result.root()))
                .flatMap(result -> fileOf(document).describe(offset));
    }

    OpenFile fileOf(Document document) {
        takeTexts();
        return fileOf(document, memory.reads(() -> !isCurrent(document)));
    }

    void lookAtDisk(Collection<Path> changed) {
        takeTexts();
        changed.forEach(memory::doubt);
        Set<Path> roots = held.values().stream().map(this::rootOf).collect(Collectors.toSet());
        memory.refresh(roots);
        complaints.keySet().retainAll(roots);
        results.values().removeIf(result -> !result.root().equals(rootOf(result.document())));
    }

    boolean isCurrent(Document document) {
        return document.equals(open.get(document.uri()));
    }

    private boolean isChecked(Document document) {
        Result last = results.get(document.uri());
        return last != null && last.document().equals(document);
    }

    /** Half-typed code in one file changes no finding in another. */
    private boolean isTouched(Document document) {
        Set<Path> changed = requireNonNull(results.get(document.uri())).reads().changed();
        results.values().stream()
                .filter(Result::isBroken)
                .forEach(broken -> changed.remove(broken.document().path()));
        return !changed.isEmpty();
    }

    private void takeTexts() {
        for (Document earlier : List.copyOf(held.values())) {
            if (!open.containsKey(earlier.uri())) {
                memory.release(earlier.path());
                held.remove(earlier.uri());
                results.remove(earlier.uri());
                client.publishDiagnostics(new PublishDiagnosticsParams(earlier.uri(), List.of()));
            }
        }
        for (Document document : open.values()) {
            if (!document.equals(held.put(document.uri(), document))) {
                memory.hold(document.path(), document.text().text().getBytes(UTF_8));
            }
        }
    }

    /** As for {@code check}, but with no settings or repository in sight, the workspace's folder is the project. */
    private Path rootOf(Document document) {
        Path root = ProjectRoot.of(List.of(document.path()));
        return ProjectRoot.isMarked(root)
                ? root
                : folders.stream()
                        .filter(document.path()::startsWith)
                        .max(Comparator.comparingInt(Path::getNameCount))
                        .orElse(root);
    }

    private OpenFile fileOf(Document document, Reads reads) {
        return new OpenFile(
                new Request(List.of(document.path()))
                        .root(rootOf(document))
                        .includeTests(options.includesTests())
                        .traces(options.traces())
                        .recall(reads),
                options.rules());
    }

    private void check(Document document) {
        BooleanSupplier isStale = () -> !isCurrent(document);
        Reads reads = memory.reads(isStale);
        Path root = rootOf(document);
        try {
            accept(document, fileOf(document, reads).check(), reads);
            complaints.remove(root);
        } catch (CancellationException stale) {
            // The newer text is checked next.
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            results.put(document.uri(), new Result(document, root, options.lowest(), List.of(), false, reads));
            complain(root, failure);
        }
    }

    private void accept(Document document, OpenFile.Checked checked, Reads reads) {
        Report report = checked.report();
        boolean isBroken = report.problems().stream()
                .anyMatch(problem -> problem.cause().startsWith("cannot be parsed")
                        && checked.root().resolve(problem.path()).equals(document.path()));
        List<Alert> shown = report.showing(options.lowest()).alerts();
        Result result =
                new Result(document, checked.root(), options.lowest(), isBroken ? List.of() : shown, isBroken, reads);
        // The editor moves the last findings along with the text. A file that opens broken is said to be unchecked.
        if (results.put(document.uri(), result) == null || !isBroken) {
            client.publishDiagnostics(new PublishDiagnosticsParams(
                    document.uri(),
                    shown.stream()
                            .map(alert -> Diagnostics.of(alert, checked.root(), document))
                            .toList(),
                    document.version()));
        }
    }

    /** Once for each cause, and not at every key. */
    private void complain(Path root, Throwable failure) {
        options.traces().accept(failure);
        String cause = failure instanceof FirebreakException
                ? String.valueOf(failure.getMessage())
                : "the check failed: " + failure;
        if (!cause.equals(complaints.put(root, cause))) {
            client.showMessage(new MessageParams(MessageType.Error, "firebreak: " + cause));
        }
    }
}
