package dev.firebreak.internal.tree;

/** What the analysis needs to know of a declaration's modifiers. */
public enum Modifier {
    /** Also every member of a Scala {@code object}. */
    STATIC,
    /** Also a Scala {@code val}. */
    FINAL,
    PRIVATE,
    TRANSIENT,
    LAZY,
    IMPLICIT,
    SEALED,
    /** A case class or a record. */
    DATA,
    VARARGS
}
