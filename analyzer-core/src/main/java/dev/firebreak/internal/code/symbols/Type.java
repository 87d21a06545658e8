package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.tree.ClassDecl;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A type, as far as it is known.
 *
 * @param name qualified where the package is known
 * @param family the section of a library table that describes it, or empty
 * @param args for maps and Java's pair datasets, the one pair that is their element
 * @param decl its declaration, if that is in the project
 * @param isStatic true where the type's name stands as an expression, as in {@code Math.max}
 */
public record Type(
        String name,
        String family,
        List<Type> args,
        @Nullable ClassDecl decl,
        boolean isStatic) {
    public static final Type UNKNOWN = library("", "");
    public static final Type BOOLEAN = library("Boolean", "Boolean");
    public static final Type STRING = library("String", "String");
    public static final Type INT = library("Int", "Number");
    public static final Type DOUBLE = library("Double", "Number");

    public static Type library(String name, String family, Type... args) {
        return new Type(name, family, List.of(args), null, false);
    }

    public static Type of(ClassDecl decl, List<Type> args) {
        return new Type(decl.qualifiedName(), "", args, decl, false);
    }

    public static Type pair(Type key, Type value) {
        return library("Tuple2", "Tuple", key, value);
    }

    public boolean isKnown() {
        return !name.isEmpty() || decl != null;
    }

    public boolean is(String wanted) {
        return family.equals(wanted);
    }

    public boolean isScalar() {
        return is("Number") || is("Boolean") || is("String");
    }

    /** Holds any number of elements in memory, or passes over them. */
    public boolean isCollection() {
        return is("Seq") || is("Map");
    }

    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    public Type arg(int index) {
        return index >= 0 && index < args.size() ? args.get(index) : UNKNOWN;
    }

    public Type withArgs(List<Type> newArgs) {
        return new Type(name, family, newArgs, decl, false);
    }

    public Type asStatic() {
        return new Type(name, family, args, decl, true);
    }

    /** This type, with what it leaves open taken from another. */
    public Type or(Type other) {
        if (!isKnown()) {
            return other;
        }
        if (!family.equals(other.family) || other.args.isEmpty() || decl != other.decl) {
            return this;
        }
        if (args.isEmpty()) {
            return withArgs(other.args);
        }
        return withArgs(IntStream.range(0, args.size())
                .mapToObj(i -> arg(i).or(other.arg(i)))
                .toList());
    }
}
