package dev.firebreak.internal.code.project;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/** Reads a git repository without writing to it, and without starting any program. */
final class Git {
    private Git() {}

    /** What is done with an open repository. */
    interface Reading<T> {
        T from(Repository repository) throws IOException;
    }

    /** JGit has one view of the machine for the whole JVM, so ours stands only for as long as it is needed. */
    static synchronized <T> T read(Path folder, Reading<T> reading) throws IOException {
        SystemReader usual = SystemReader.getInstance();
        SystemReader.setInstance(new Isolated(usual));
        try (Repository repository = new FileRepositoryBuilder()
                .setWorkTree(folder.toFile())
                .setMustExist(true)
                .build()) {
            return reading.from(repository);
        } finally {
            SystemReader.setInstance(usual);
        }
    }

    /** Left to itself, JGit runs {@code git} to find the machine's settings. */
    private static final class Isolated extends SystemReader.Delegate {
        private final StoredConfig config = new FixedConfig();

        Isolated(SystemReader usual) {
            super(usual);
        }

        @Override
        public StoredConfig getUserConfig() {
            return config;
        }

        @Override
        public StoredConfig getSystemConfig() {
            return config;
        }

        @Override
        public StoredConfig getJGitConfig() {
            return config;
        }
    }

    /** States the file system's timing, which JGit would otherwise measure by writing files. */
    private static final class FixedConfig extends StoredConfig {
        @Override
        public @Nullable String getString(String section, @Nullable String subsection, String name) {
            return section.equals("filesystem") ? "2 seconds" : null;
        }

        @Override
        public void load() {
            // Nothing is stored.
        }

        @Override
        public void save() {
            // Nothing is stored.
        }
    }
}
