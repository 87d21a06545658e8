package dev.firebreak.internal.code.tree;

/** A variable, method or class. */
public sealed interface Declaration permits ClassDecl, Method, Variable {
    Header header();

    default String name() {
        return header().name();
    }

    default boolean is(Modifier modifier) {
        return header().modifiers().contains(modifier);
    }
}
