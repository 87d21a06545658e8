package dev.firebreak.internal.code.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text, the one place that does. */
public final class Texts {
    private Texts() {}

    public static String decode(byte[] bytes) {
        return decode(bytes, null);
    }

    /** @param fallback for a file that is not UTF-8 and has no byte-order mark */
    public static String decode(byte[] bytes, @Nullable Charset fallback) {
        return Encoding.of(bytes, fallback).decode(bytes);
    }

    public static Optional<Charset> charset(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /** Reads a file that is packaged beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is not packaged beside " + owner.getName());
            }
            return decode(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The words of a list written with spaces between them, in order. */
    public static List<String> words(String spaced) {
        List<String> words = new ArrayList<>();
        java.util.StringTokenizer tokens = new java.util.StringTokenizer(spaced);
        while (tokens.hasMoreTokens()) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    public static Set<String> wordSet(String spaced) {
        return Set.copyOf(words(spaced));
    }

    /** Why a file could not be used, without the path that the JDK's message repeats. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
