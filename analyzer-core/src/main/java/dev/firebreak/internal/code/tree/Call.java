package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any use of a name: a variable, a field, a method call, an operator, an index or a method reference. */
public final class Call extends Node {
    /** How the use was written. */
    public enum Style {
        /** {@code a} or {@code a.b}. */
        NAME,
        /** {@code f(x)}, {@code a.f(x)}, {@code a + b}, or {@code a[i]} as {@code a.apply(i)}. */
        INVOKE,
        /** {@code a::f} or {@code a.f _}. */
        REFERENCE,
        /** The {@code (y)} of {@code f(x)(y)}, as {@code apply}: a further argument list, or an index. */
        CONTINUED,
        /** A part that a pattern takes from its subject, as {@code _1}, {@code _2} and so on. */
        PATTERN,
        /** What the language builds itself, such as an array from its elements; no declaration answers the name. */
        BUILT_IN
    }

    /** The arguments, with the names of those given by name (empty for the others) and any type arguments. */
    public record Arguments(List<Node> values, List<String> names, List<TypeRef> types) {
        public static final Arguments NONE = of(List.of());

        public static Arguments of(List<Node> values) {
            return new Arguments(values, List.of(), List.of());
        }
    }

    private final @Nullable Node receiver;
    private final String name;
    private final Span nameSpan;
    private final Arguments arguments;
    private final Style style;
    private @Nullable Node local;

    public Call(Span span, @Nullable Node receiver, String name, Span nameSpan, Arguments arguments, Style style) {
        super(span);
        this.receiver = receiver;
        this.name = name;
        this.nameSpan = nameSpan;
        this.arguments = arguments;
        this.style = style;
    }

    public static Call name(Span span, String name) {
        return new Call(span, null, name, span, Arguments.NONE, Style.NAME);
    }

    public static Call invoke(Span span, Node receiver, String name, Node... args) {
        return new Call(span, receiver, name, span, Arguments.of(List.of(args)), Style.INVOKE);
    }

    /** Something the analysis has no use for beyond the code inside it. */
    public static Call opaque(Span span, String what, List<Node> parts) {
        return new Call(span, null, what, span, Arguments.of(parts), Style.BUILT_IN);
    }

    public @Nullable Node receiver() {
        return receiver;
    }

    public String name() {
        return name;
    }

    public Arguments arguments() {
        return arguments;
    }

    public List<Node> args() {
        return arguments.values();
    }

    public Style style() {
        return style;
    }

    /** The local variable, parameter or local method that the name stands for. */
    public @Nullable Node local() {
        return local;
    }

    void bind(Node declaration) {
        local = declaration;
    }

    @Override
    public Span focus() {
        return nameSpan;
    }

    @Override
    public List<Node> children() {
        return receiver == null ? args() : join(receiver, args(), null);
    }
}
