package dev.firebreak.internal.code.project;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.jspecify.annotations.Nullable;

/** The files of the commit at which HEAD and another ref part. Paths start at the repository's top. */
public final class MergeBase {
    private static final String DEEPEN =
            "; this clone is shallow, so run `git fetch --unshallow`, or check out with `fetch-depth: 0`";

    private final Path top;
    private final String ref;
    private final Map<String, ObjectId> files = new TreeMap<>();

    /** @throws FirebreakException with the cause and its cure, if there is no such commit */
    public MergeBase(Path folder, String ref) {
        this.ref = ref;
        top = ProjectRoot.workTreeOf(folder).orElseThrow(() -> failure(folder + " is not in a git repository"));
        files.putAll(read(this::list));
    }

    public Path top() {
        return top;
    }

    /** Those that a check may read. */
    public Set<String> paths() {
        return files.keySet();
    }

    /** Writes files to the same paths under another folder. */
    public void copy(Collection<String> paths, Path folder) {
        read(repository -> {
            for (String path : paths) {
                Path file = folder.resolve(path).normalize();
                if (!file.startsWith(folder)) {
                    throw failure("the merge base has a path outside the repository: " + path);
                }
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
                try (OutputStream out = Files.newOutputStream(file)) {
                    repository.open(files.get(path)).copyTo(out);
                }
            }
            return folder;
        });
    }

    private Map<String, ObjectId> list(Repository repository) throws IOException {
        Map<String, ObjectId> found = new TreeMap<>();
        try (TreeWalk tree = new TreeWalk(repository)) {
            tree.addTree(find(repository).getTree());
            tree.setRecursive(true);
            while (tree.next()) {
                boolean isFile = (tree.getRawMode(0) & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
                if (isFile && mayBeRead(tree.getNameString())) {
                    found.put(tree.getPathString(), tree.getObjectId(0));
                }
            }
        }
        return found;
    }

    private static boolean mayBeRead(String name) {
        return FileKind.of(name) != null
                || SideFiles.isDockerfile(name)
                || Stream.of(".config", "databricks.yml", "databricks.yaml").anyMatch(name::endsWith)
                || (name.endsWith(".toml") && !name.equals(ProjectRoot.SETTINGS_FILE));
    }

    private RevCommit find(Repository repository) throws IOException {
        String hint = repository.getObjectDatabase().getShallowCommits().isEmpty() ? "" : DEEPEN;
        ObjectId other = commit(repository, ref);
        if (other == null) {
            throw failure(
                    "no branch, tag or commit has that name here; a remote's branch is `origin/NAME`, once fetched"
                            + hint);
        }
        ObjectId head = commit(repository, "HEAD");
        if (head == null) {
            throw failure("the current branch has no commit yet");
        }
        try (RevWalk walk = new RevWalk(repository)) {
            walk.setRevFilter(RevFilter.MERGE_BASE);
            walk.markStart(walk.parseCommit(other));
            walk.markStart(walk.parseCommit(head));
            RevCommit base = walk.next();
            if (base == null) {
                throw failure("it has no commit in common with HEAD" + hint);
            }
            return base;
        }
    }

    private static @Nullable ObjectId commit(Repository repository, String name) throws IOException {
        try {
            return name.isEmpty() ? null : repository.resolve(name + "^{commit}");
        } catch (RevisionSyntaxException
                | MissingObjectException
                | IncorrectObjectTypeException
                | AmbiguousObjectException unknown) {
            return null;
        }
    }

    private <T> T read(Git.Reading<T> reading) {
        try {
            return Git.read(top, reading);
        } catch (MissingObjectException e) {
            throw failure("this clone lacks a part of the merge base, as a partial clone does; clone without --filter");
        } catch (IOException e) {
            throw failure("the repository cannot be read: " + Texts.reason(e));
        }
    }

    private FirebreakException failure(String cause) {
        return new FirebreakException("cannot compare with `" + ref + "`: " + cause);
    }
}
