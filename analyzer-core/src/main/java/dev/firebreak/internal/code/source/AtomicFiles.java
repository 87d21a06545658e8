package dev.firebreak.internal.code.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.firebreak.api.FirebreakException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that it is never seen half written, and a failure leaves what was there. */
public final class AtomicFiles {
    private AtomicFiles() {}

    public static void write(Path file, String text) {
        try {
            write(file, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new FirebreakException("cannot write " + file + ": " + Texts.reason(e), e);
        }
    }

    /** Follows a link, and keeps the permissions of a file that it replaces. */
    public static void write(Path file, byte[] bytes) throws IOException {
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            // A pipe or a device cannot be replaced.
            Files.write(file, bytes);
            return;
        }
        if (exists && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        Path folder = requireNonNull(target.getParent());
        if (!Files.exists(folder)) {
            Files.createDirectories(folder);
        }
        Path temporary = folder.resolve(
                ".firebreak-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            Files.write(temporary, bytes, StandardOpenOption.CREATE_NEW);
            PosixFileAttributeView old =
                    exists ? Files.getFileAttributeView(target, PosixFileAttributeView.class) : null;
            if (old != null) {
                Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            if (Files.exists(temporary)) {
                Files.delete(temporary);
            }
        }
    }
}
