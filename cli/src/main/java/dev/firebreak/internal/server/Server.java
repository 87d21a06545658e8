package dev.firebreak.internal.server;

import dev.firebreak.internal.check.report.Report;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** Speaks the Language Server Protocol to one editor, from its first message to its last. */
public final class Server implements LanguageServer {
    private final Map<String, Document> open = new ConcurrentHashMap<>();
    private final Set<Path> folders = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Worker> worker = new CompletableFuture<>();
    private final CompletableFuture<Boolean> end = new CompletableFuture<>();
    private final TextService texts = new TextService(open, worker::join);
    private final FolderService workspace = new FolderService(folders, worker::join);
    private volatile boolean isShutDown;

    private Server() {}

    /** Returns when the editor says so, closes the input or dies. True if it asked for the shutdown first. */
    @SuppressWarnings("FutureReturnValueIgnored") // However the listener ends, the server exits.
    public static boolean serve(InputStream in, OutputStream out, ServerOptions options) {
        Server server = new Server();
        ExecutorService listener = Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, "firebreak-listener");
            thread.setDaemon(true);
            return thread;
        });
        Launcher<LanguageClient> launcher =
                LSPLauncher.createServerLauncher(server, in, out, listener, messages -> messages);
        Worker own = new Worker(
                new Checks(server.open, server.folders, options, launcher.getRemoteProxy()), options.traces());
        server.worker.complete(own);
        own.start();
        launcher.startListening();
        // The listener has one thread, so this runs when the input has ended.
        listener.execute(server::exit);
        try {
            return server.end.join();
        } finally {
            own.stop();
            listener.shutdownNow();
        }
    }

    @Override
    // An editor with no workspace folders gives only a root. Its exit cannot fail.
    @SuppressWarnings({"deprecation", "FutureReturnValueIgnored"})
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        folders.addAll(FolderService.pathsOf(params.getWorkspaceFolders()));
        if (folders.isEmpty() && params.getRootUri() != null) {
            Document.pathOf(params.getRootUri()).ifPresent(folders::add);
        }
        // An editor outside this machine or container names a process that is not here.
        if (params.getProcessId() != null) {
            ProcessHandle.of(params.getProcessId())
                    .ifPresent(editor -> editor.onExit().thenRun(this::exit));
        }
        return CompletableFuture.completedFuture(
                new InitializeResult(capabilities(), new ServerInfo("firebreak", Report.version())));
    }

    private static ServerCapabilities capabilities() {
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Incremental);
        sync.setSave(true);
        WorkspaceFoldersOptions several = new WorkspaceFoldersOptions();
        several.setSupported(true);
        several.setChangeNotifications(true);
        ServerCapabilities capabilities = new ServerCapabilities();
        capabilities.setTextDocumentSync(sync);
        capabilities.setHoverProvider(true);
        capabilities.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix, Actions.FIX_ALL)));
        capabilities.setWorkspace(new WorkspaceServerCapabilities(several));
        return capabilities;
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        isShutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        end.complete(isShutDown);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return texts;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return workspace;
    }

    /** The editor's own log has the messages. */
    @Override
    public void setTrace(org.eclipse.lsp4j.SetTraceParams params) {}
}
