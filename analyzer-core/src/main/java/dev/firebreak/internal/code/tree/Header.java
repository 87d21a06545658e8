package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import java.util.Set;

/**
 * What every declaration has.
 *
 * @param type of a variable, or what a method returns
 * @param suppressed the strings of its {@code @SuppressWarnings}
 * @param contextBounds what Scala's {@code [A: Ordering]} asks for, as {@code Ordering<A>}
 */
public record Header(
        String name,
        Span nameSpan,
        TypeRef type,
        Set<Modifier> modifiers,
        List<String> suppressed,
        List<TypeRef> contextBounds) {
    public Header(String name, Span nameSpan, TypeRef type, Set<Modifier> modifiers, List<String> suppressed) {
        this(name, nameSpan, type, modifiers, suppressed, List.of());
    }

    public static Header of(String name, Span nameSpan, TypeRef type, Modifier... modifiers) {
        return new Header(name, nameSpan, type, Set.of(modifiers), List.of());
    }
}
