package dev.firebreak.internal.server;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Takes the editor's messages about its folders, and the files in them. */
final class FolderService implements WorkspaceService {
    private final Set<Path> folders;
    private final Supplier<Worker> worker;

    FolderService(Set<Path> folders, Supplier<Worker> worker) {
        this.folders = folders;
        this.worker = worker;
    }

    static List<Path> pathsOf(@Nullable List<WorkspaceFolder> given) {
        return given == null
                ? List.of()
                : given.stream()
                        .flatMap(folder -> Document.pathOf(folder.getUri()).stream())
                        .toList();
    }

    @Override
    public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
        pathsOf(params.getEvent().getRemoved()).forEach(folders::remove);
        folders.addAll(pathsOf(params.getEvent().getAdded()));
        worker.get().lookAtDisk(List.of());
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        worker.get()
                .lookAtDisk(params.getChanges().stream()
                        .flatMap(change -> Document.pathOf(change.getUri()).stream())
                        .toList());
    }

    /** The settings are those of {@code firebreak.toml}, and none comes from the editor. */
    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {
        worker.get().lookAtDisk(List.of());
    }
}
