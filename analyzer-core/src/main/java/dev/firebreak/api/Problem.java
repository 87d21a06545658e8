package dev.firebreak.api;

/**
 * Something that could not be checked.
 *
 * @param line 0 where the whole file is meant
 */
public record Problem(String path, int line, String cause) {}
