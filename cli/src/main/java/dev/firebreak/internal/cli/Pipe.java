package dev.firebreak.internal.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A standard stream whose reader may leave early, as {@code head} does. That is no failure, unlike a full disk. */
final class Pipe extends OutputStream {
    private final FileOutputStream stream;
    private boolean isClosedByReader;

    Pipe(FileOutputStream stream) {
        this.stream = stream;
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (!isClosedByReader) {
                stream.write(bytes, offset, length);
            }
        } catch (IOException e) {
            isClosedByReader = isPipe();
            if (!isClosedByReader) {
                throw e;
            }
        }
    }

    /** The exception's text is in the system's language, but only a file or device has a position. */
    private boolean isPipe() {
        try {
            return stream.getChannel().position() < 0;
        } catch (IOException e) {
            return true;
        }
    }
}
