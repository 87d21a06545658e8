package dev.firebreak.internal.code.tree;

import java.util.List;

/** A type as written. Arrays are {@code Array<T>}, and Scala's tuples and functions have their class names. */
public record TypeRef(String name, List<TypeRef> args) {
    /** Stands where no type is written. */
    public static final TypeRef INFERRED = of("");

    public static TypeRef of(String name, TypeRef... args) {
        return new TypeRef(name, List.of(args));
    }

    public boolean isWritten() {
        return !name.isEmpty();
    }

    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
