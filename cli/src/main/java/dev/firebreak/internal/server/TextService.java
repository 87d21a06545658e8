package dev.firebreak.internal.server;

import dev.firebreak.internal.code.project.FileKind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;

/** Takes the editor's messages about its texts. */
final class TextService implements TextDocumentService {
    private final Map<String, Document> open;
    private final Supplier<Worker> worker;

    TextService(Map<String, Document> open, Supplier<Worker> worker) {
        this.open = open;
        this.worker = worker;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem item = params.getTextDocument();
        Document.opened(item.getUri(), item.getVersion(), item.getText())
                .filter(document -> FileKind.of(document.text().path()) != null)
                .ifPresent(document -> open.put(document.uri(), document));
        worker.get().lookAtDisk(List.of());
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        int version = Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0);
        open.computeIfPresent(
                params.getTextDocument().getUri(),
                (uri, document) -> document.edited(version, params.getContentChanges()));
        worker.get().wake();
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        worker.get()
                .lookAtDisk(Document.pathOf(params.getTextDocument().getUri()).stream()
                        .toList());
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        open.remove(params.getTextDocument().getUri());
        worker.get().wake();
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        Document document = open.get(params.getTextDocument().getUri());
        if (document == null) {
            return CompletableFuture.completedFuture(List.of());
        }
        return worker.get()
                .answer(
                        document,
                        checks -> checks.of(document).stream()
                                .flatMap(result -> new Actions(result, checks.fileOf(document)).at(params).stream())
                                .map(Either::<Command, CodeAction>forRight)
                                .toList());
    }

    /** Plain text, so that no name in the code is taken for markup. */
    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        Document document = open.get(params.getTextDocument().getUri());
        if (document == null) {
            return CompletableFuture.completedFuture(null);
        }
        return worker.get()
                .answer(
                        document,
                        checks -> checks.describe(document, document.offsetOf(params.getPosition()))
                                .map(known -> new Hover(
                                        new MarkupContent(MarkupKind.PLAINTEXT, String.join("\n", known.lines())),
                                        document.rangeOf(
                                                known.call().start(),
                                                known.call().end())))
                                .orElse(null));
    }
}
