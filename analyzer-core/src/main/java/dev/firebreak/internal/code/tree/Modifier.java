package dev.firebreak.internal.code.tree;

/** What the analysis needs to know of a declaration's modifiers. */
public enum Modifier {
    /** Also every member of a Scala {@code object}. */
    STATIC,
    /** Also a Scala {@code val}. */
    FINAL,
    PRIVATE,
    TRANSIENT,
    SYNCHRONIZED,
    LAZY,
    IMPLICIT,
    SEALED,
    /** A case class or a record. */
    DATA,
    VARARGS,
    /** A Scala parameter that holds the code of its argument, and not its value. */
    BY_NAME,
    /** A Scala class parameter with no {@code val} or {@code var}, which is a field only if a method uses it. */
    PLAIN_PARAMETER,
    /** A Scala parameter after the first list, which a case class leaves out of its equality. */
    IN_LATER_LIST,
    /** A field whose value the compiler writes out where it is used. */
    CONSTANT,
    /** A class for which Lombok writes {@code equals}. */
    EQUATABLE,
    /** A class that cannot be extended. */
    CLOSED,
    /** Has an annotation by which a framework may find it. */
    ANNOTATED,
    ABSTRACT
}
