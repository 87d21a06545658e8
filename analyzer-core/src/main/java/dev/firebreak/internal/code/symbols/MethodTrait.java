package dev.firebreak.internal.code.symbols;

/** What a library method does. Its subject is the receiver, or the first argument of a static helper. */
public enum MethodTrait implements Trait {
    /** The result holds the subject's elements, or one value for each. */
    ALL,
    /** The result holds its arguments' elements too. */
    JOINS,
    /** The result holds only some of the elements. */
    SOME,
    /** The elements may come in another order or form. */
    REORDERS,
    /** Equal elements or keys become one. */
    DEDUPES,
    /** Its argument may be a stream's collector. */
    COLLECTS,
    /** The result is in order; with {@link #MUTATES}, the subject is. */
    SORTS,
    /** The result is the first n elements. */
    CUTS,
    /** The result is something that the subject holds. */
    PART,
    /** The result is the one value that the subject is a handle to. */
    UNWRAPS,
    /** With a partial function it maps the elements, and does nothing else that its row says. */
    PARTIAL,
    /** Its argument picks the part. */
    INDEXES,
    /** The result is a pair of collections, which share the subject's elements. */
    HALVES,
    /** The result is its first argument. */
    PASSES,
    /** The result is what its function returns. */
    YIELDS,
    /** Runs the function that it is called on. */
    INVOKES,
    /** Its function runs for every element. */
    EACH,
    /** Changes its first argument. */
    FILLS,
    /** Changes the subject. */
    MUTATES,
    /** Adds an element. */
    GROWS,
    /** Adds many elements. */
    GROWS_ALL,
    /** Removes an element. */
    SHRINKS,
    /** Discards what was there. */
    RESETS,
    /** Changes the subject, and also tells what it held. */
    ANSWERS,
    /** Fills the subject from outside. */
    LOADS,
    /** Makes a collection of just its arguments. */
    LITERAL,
    /** Makes a tuple of its arguments. */
    TUPLE,
    /** Allocates as many elements as its arguments say. */
    SIZED,
    /** Reads a whole file or stream. */
    READS,
    /** Reads one more record. */
    ADVANCES,
    /** Runs a database query. */
    QUERY,
    /** Writes to a console or a log. */
    PRINTS
}
