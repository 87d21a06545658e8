package dev.firebreak.internal.spark.tasks;

import java.util.Locale;

/** What {@code known-classes.txt} says of a library class. */
public enum ClassTrait {
    /** No object of this type can be serialized. */
    NEVER,
    /** Inheriting from it does not make a class Serializable. */
    PLAIN,
    /** This and the next two are costly to make, and meant to be made once. */
    CONNECTION,
    CLIENT,
    PARSER;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
