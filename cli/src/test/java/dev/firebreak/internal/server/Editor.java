package dev.firebreak.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.RuleSet;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** An editor for tests, with a server at the other end of two pipes. */
final class Editor implements LanguageClient, AutoCloseable {
    static final RuleSet RULES = RuleSet.load(List.of());
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    final List<String> messages = new CopyOnWriteArrayList<>();
    final List<Throwable> failures = new CopyOnWriteArrayList<>();
    final LanguageServer server;
    final CompletableFuture<Boolean> end = new CompletableFuture<>();
    private final Pipe toServer = Pipe.open();
    private final Pipe toEditor = Pipe.open();
    private final Map<Path, Document> texts = new HashMap<>();
    private final Map<String, List<Diagnostic>> shown = new ConcurrentHashMap<>();
    private final Map<String, AtomicInteger> publications = new ConcurrentHashMap<>();

    Editor(Level lowest, Path... folders) throws IOException {
        ServerOptions options = new ServerOptions(RULES, lowest, false, failures::add);
        new Thread(() -> end.complete(Server.serve(
                        Channels.newInputStream(toServer.source()),
                        Channels.newOutputStream(toEditor.sink()),
                        options)))
                .start();
        Launcher<LanguageServer> launcher = LSPLauncher.createClientLauncher(
                this, Channels.newInputStream(toEditor.source()), Channels.newOutputStream(toServer.sink()));
        launcher.startListening();
        server = launcher.getRemoteProxy();
        InitializeParams start = new InitializeParams();
        start.setWorkspaceFolders(Stream.of(folders).map(Editor::folder).toList());
        server.initialize(start).join();
    }

    static WorkspaceFolder folder(Path path) {
        return new WorkspaceFolder(uri(path), path.toString());
    }

    static String uri(Path file) {
        return file.toUri().toString();
    }

    void open(Path file) throws IOException {
        open(file, Files.readString(file));
    }

    void open(Path file, String text) {
        texts.put(file, Document.opened(uri(file), 0, text).orElseThrow());
        server.getTextDocumentService()
                .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri(file), "", 0, text)));
    }

    void close(Path file) {
        texts.remove(file);
        server.getTextDocumentService().didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri(file))));
    }

    @Override
    public void close() throws IOException {
        toServer.sink().close();
        end.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        toEditor.sink().close();
    }

    String text(Path file) {
        return texts.get(file).text().text();
    }

    Range find(Path file, String part) {
        assertThat(text(file)).contains(part);
        int start = text(file).indexOf(part);
        return texts.get(file).rangeOf(start, start + part.length());
    }

    void replace(Path file, String part, String instead) {
        edit(file, find(file, part), instead);
    }

    void replace(Path file, int start, int end, String instead) {
        edit(file, texts.get(file).rangeOf(start, end), instead);
    }

    private void edit(Path file, Range range, String instead) {
        List<TextDocumentContentChangeEvent> change = List.of(new TextDocumentContentChangeEvent(range, instead));
        Document edited = texts.get(file).edited(texts.get(file).version() + 1, change);
        texts.put(file, edited);
        server.getTextDocumentService()
                .didChange(new DidChangeTextDocumentParams(
                        new VersionedTextDocumentIdentifier(uri(file), edited.version()), change));
    }

    List<CodeAction> actions(Path file, String part) {
        CodeActionParams request = new CodeActionParams(
                new TextDocumentIdentifier(uri(file)), find(file, part), new CodeActionContext(List.of()));
        return server.getTextDocumentService().codeAction(request).join().stream()
                .map(Either::getRight)
                .toList();
    }

    void apply(Path file, String part, String title) {
        List<CodeAction> offered = actions(file, part);
        assertThat(offered).extracting(CodeAction::getTitle).anyMatch(one -> one.contains(title));
        CodeAction action = offered.stream()
                .filter(one -> one.getTitle().contains(title))
                .findFirst()
                .orElseThrow();
        List<TextEdit> edits = new ArrayList<>(action.getEdit().getChanges().get(uri(file)));
        Collections.reverse(edits);
        edits.forEach(edit -> edit(file, edit.getRange(), edit.getNewText()));
    }

    CompletableFuture<Hover> hover(Path file, String part) {
        return server.getTextDocumentService()
                .hover(new HoverParams(
                        new TextDocumentIdentifier(uri(file)), find(file, part).getStart()));
    }

    /** Each request waits its turn behind one check, so after these no open file is waiting for one. */
    void settle() {
        for (int round = 0; round < 3; round++) {
            texts.keySet().forEach(file -> hover(file, "").join());
        }
    }

    List<Diagnostic> diagnostics(Path file) {
        return shown.getOrDefault(uri(file), List.of());
    }

    List<String> rules(Path file) {
        settle();
        return codes(file);
    }

    private List<String> codes(Path file) {
        return diagnostics(file).stream().map(one -> one.getCode().getLeft()).toList();
    }

    /** For what the server finds out by itself. */
    void awaitRules(Path file, String... wanted) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!codes(file).equals(List.of(wanted)) && System.nanoTime() < deadline) {
            Thread.sleep(20);
        }
        assertThat(codes(file)).containsExactly(wanted);
    }

    int publications(Path file) {
        settle();
        return publications.getOrDefault(uri(file), new AtomicInteger()).get();
    }

    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
        shown.put(params.getUri(), params.getDiagnostics());
        publications
                .computeIfAbsent(params.getUri(), uri -> new AtomicInteger())
                .incrementAndGet();
    }

    @Override
    public void showMessage(MessageParams message) {
        messages.add(message.getMessage());
    }

    @Override
    public void logMessage(MessageParams message) {
        messages.add(message.getMessage());
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
        throw new AssertionError("the server asks nothing");
    }

    @Override
    public void telemetryEvent(Object event) {
        throw new AssertionError("the server sends no telemetry");
    }
}
