package dev.firebreak.internal.code.frontend;

/** A file that its parser refuses. */
public final class SyntaxException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int line;

    SyntaxException(int line, String cause) {
        super(cause);
        this.line = line;
    }

    public int line() {
        return line;
    }
}
