package dev.firebreak.internal.tasks;

/** Which of Scala's two collection libraries a file is built with. */
public enum ScalaLibrary {
    /** That of 2.12 and before, which is also assumed where there is no build. */
    OLD,
    /** That of 2.13 and later, alone. */
    NEW,
    /** There is a build, and it does not tell. */
    UNKNOWN
}
