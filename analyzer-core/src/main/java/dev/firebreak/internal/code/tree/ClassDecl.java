package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A class, interface, trait, enum, object or type alias. Anonymous ones have an empty name. */
public final class ClassDecl extends Routine implements Declaration {
    /** The name of the object that holds a Scala package's own members. */
    public static final String PACKAGE_OBJECT = "package";

    /** What was declared. */
    public enum Kind {
        CLASS,
        INTERFACE,
        ENUM,
        OBJECT,
        ALIAS
    }

    /** How a class relates to other types. An alias has what it stands for as its one supertype. */
    public record Shape(Kind kind, String packageName, List<String> typeParameters, List<TypeRef> supertypes) {}

    private final Header header;
    private final Shape shape;
    private final List<Node> members;
    private final Map<String, List<Node>> byName = new HashMap<>();

    public ClassDecl(Span span, Header header, Shape shape, List<Variable> parameters, List<Node> members) {
        super(span, parameters);
        this.header = header;
        this.shape = shape;
        this.members = join(null, parameters, null);
        this.members.addAll(members);
        for (Node member : this.members) {
            if (member instanceof Declaration declared) {
                byName.computeIfAbsent(declared.name(), name -> new ArrayList<>(1))
                        .add(member);
            }
        }
    }

    @Override
    public Header header() {
        return header;
    }

    public Shape shape() {
        return shape;
    }

    public Kind kind() {
        return shape.kind();
    }

    public String qualifiedName() {
        ClassDecl outer = enclosingClass();
        String prefix =
                outer == null || outer.name().equals(PACKAGE_OBJECT) ? shape.packageName() : outer.qualifiedName();
        return prefix.isEmpty() ? name() : prefix + "." + name();
    }

    /** Its own fields, methods and classes of that name. */
    public List<Node> declared(String name) {
        return byName.getOrDefault(name, List.of());
    }

    @Override
    public Span focus() {
        return header.nameSpan();
    }

    /** Parameters, then declarations and initializing statements as written. */
    @Override
    public List<Node> children() {
        return members;
    }
}
