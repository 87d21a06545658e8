package dev.firebreak.internal.code.symbols;

/** Something that a row of a library table says of a method. */
public interface Trait {
    /** Whether a further argument list after such a method holds implicits, and is no index into its result. */
    default boolean takesImplicits() {
        return false;
    }

    /** Whether such a method's function is given single records, and never the whole data. */
    default boolean handsOutRecords() {
        return false;
    }

    /** On the method of an unknown receiver: it counts only in a file with an import that starts so. */
    record NeedsImport(String prefix) implements Trait {}

    /** On a factory that is known by the end of its name: the family of what it must be given. */
    record NeedsArgument(String family) implements Trait {}
}
