package dev.firebreak.internal.code.source;

import org.jspecify.annotations.Nullable;

/** A source language, and the ways in which it differs from the other that outlive parsing. */
public enum Language {
    JAVA,
    SCALA,
    /** A script, a settings file or a build, which is never lowered to the tree. */
    OTHER;

    public static @Nullable Language of(String fileName) {
        if (fileName.endsWith(".java")) {
            return JAVA;
        }
        return fileName.endsWith(".scala") || fileName.endsWith(".sc") ? SCALA : null;
    }

    /** Whether {@code a.b} may call a method, and {@code a(i)} may index a variable. */
    public boolean hasUniformAccess() {
        return this == SCALA;
    }
}
