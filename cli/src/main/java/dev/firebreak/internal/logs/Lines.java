package dev.firebreak.internal.logs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;

/** Hands out a stream's lines from one buffer. Of a line past the limit, it holds only the start. */
final class Lines {
    static final int LIMIT = 32 << 20;

    private final InputStream in;
    private byte[] buffer = new byte[1 << 18];
    private int start;
    private int end;
    private int next;
    private int filled;
    private long number;
    private boolean isTooLong;
    private boolean isEnded;

    Lines(InputStream in) {
        this.in = in;
    }

    /** Moves on to the next line; false where there is none. */
    boolean advance() throws IOException {
        if (isTooLong) {
            skipRestOfLine();
        }
        start = next;
        int searched = 0;
        while (true) {
            end = indexOfLineEnd(start + searched);
            searched = end - start;
            isTooLong = end == filled && searched >= LIMIT;
            isEnded = end < filled;
            if (isEnded || isTooLong || !fill()) {
                end = start + searched;
                next = isEnded ? end + 1 : end;
                number++;
                return isEnded || searched > 0;
            }
        }
    }

    private int indexOfLineEnd(int from) {
        byte[] bytes = buffer;
        int last = filled;
        int at = from;
        while (at < last && bytes[at] != '\n') {
            at++;
        }
        return at;
    }

    private boolean fill() throws IOException {
        if (filled == buffer.length) {
            byte[] roomy = start > 0 ? buffer : new byte[buffer.length * 2];
            System.arraycopy(buffer, start, roomy, 0, filled - start);
            buffer = roomy;
            filled -= start;
            start = 0;
        }
        int count = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(0, count);
        return count >= 0;
    }

    private void skipRestOfLine() throws IOException {
        do {
            start = 0;
            filled = 0;
        } while (fill() && indexOfLineEnd(0) == filled);
        next = Math.min(filled, indexOfLineEnd(0) + 1);
    }

    JsonParser parser(JsonFactory json) throws IOException {
        return json.createParser(buffer, start, end - start);
    }

    /** From 1. */
    long number() {
        return number;
    }

    boolean isTooLong() {
        return isTooLong;
    }

    /** False for a last line with no line end, which may be cut short. */
    boolean isEnded() {
        return isEnded;
    }
}
