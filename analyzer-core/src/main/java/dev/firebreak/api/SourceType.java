package dev.firebreak.api;

import java.util.List;

/** A type, as far as the source shows it. Not for others to implement. */
public interface SourceType {
    /** Later releases may add more, taken from {@link #OTHER}. */
    enum Kind {
        NUMBER,
        TEXT,
        /** An array, list, set or iterator. Its one argument is its element. */
        SEQUENCE,
        MAP,
        OTHER
    }

    /** Without its package; empty where it is not known. A class that extends a collection has that collection's. */
    String simpleName();

    Kind kind();

    /** Whether the project's own source declares it. */
    boolean isOwn();

    List<SourceType> arguments();

    /** The types of the fields of one of the project's classes, except the lazy ones. */
    List<SourceType> fields();
}
