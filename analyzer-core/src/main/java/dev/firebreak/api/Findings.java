package dev.firebreak.api;

/** Takes a rule's findings. Not for others to implement. */
public interface Findings {
    /** @param message says what will happen */
    Finding report(Level level, Location location, String message);
}
