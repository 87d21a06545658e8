package dev.firebreak.api;

/** A check that cannot be run. The message names the cause, and is fit to show to a user. */
public final class FirebreakException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FirebreakException(String message) {
        super(message);
    }

    public FirebreakException(String message, Throwable cause) {
        super(message, cause);
    }
}
