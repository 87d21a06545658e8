package dev.firebreak.api;

/** A place in a source file. Firebreak makes these; a rule only passes them on. */
public interface Location {
    /** Relative to the project root, with forward slashes. */
    String path();

    /** Counts from 1. */
    int line();

    /** Counts UTF-16 units from 1. */
    int column();
}
