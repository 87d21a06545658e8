package dev.firebreak.internal.rules.shuffles.identity;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a key that are hashed by their identity. */
final class IdentityHashes {
    private static final int MAX_DEPTH = 6;
    private static final Set<String> PARENTS_WITHOUT_CODE = Set.of(
            "Object",
            "AnyRef",
            "Serializable",
            "Externalizable",
            "KryoSerializable",
            "Cloneable",
            "Comparable",
            "Ordered",
            "Product",
            "Writable",
            "WritableComparable");
    private static final Set<String> HASHED_BY_ELEMENTS =
            Set.of("Option", "Some", "Optional", "List", "ArrayList", "Seq", "Vector", "Set", "HashSet");

    enum Kind {
        ARRAY,
        ENUM,
        CLASS,
        /** Has a hash of its own, but equals only itself. */
        UNEQUAL
    }

    /** @param field the field of the project through which the key holds it */
    record Part(Kind kind, Type type, @Nullable Variable field) {
        Part heldIn(Variable holder) {
            return field == null ? new Part(kind, type, holder) : this;
        }
    }

    private final Flow flow;
    private final Symbols symbols;

    IdentityHashes(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    List<Part> in(Type key) {
        return in(key, 0).toList();
    }

    private Stream<Part> in(Type type, int depth) {
        ClassDecl decl = type.decl();
        if (depth > MAX_DEPTH || type.isStatic()) {
            return Stream.empty();
        }
        if (decl != null) {
            return inSource(type, decl, depth);
        }
        if (isArray(type)) {
            return Stream.of(new Part(Kind.ARRAY, type, null));
        }
        if (type.is("Tuple")) {
            return type.args().stream().flatMap(part -> in(part, depth + 1));
        }
        if (HASHED_BY_ELEMENTS.contains(type.simpleName())) {
            // The type of a list does not show whether an array became its element or was spread into it.
            return type.isCollection() && isArray(type.arg(0)) ? Stream.empty() : in(type.arg(0), depth + 1);
        }
        return symbols.names().isCompiled(type) && symbols.names().isEnum(type)
                ? Stream.of(new Part(Kind.ENUM, type, null))
                : Stream.empty();
    }

    static boolean isArray(Type type) {
        return type.isCollection() && type.simpleName().equals("Array");
    }

    private Stream<Part> inSource(Type type, ClassDecl decl, int depth) {
        if (decl.kind() == ClassDecl.Kind.ENUM && decl.language() == Language.JAVA) {
            return Stream.of(new Part(Kind.ENUM, type, null));
        }
        if (decl.kind() != ClassDecl.Kind.CLASS || decl.is(Modifier.ABSTRACT)) {
            return Stream.empty();
        }
        Method own = symbols.implementation(decl, "hashCode", 0);
        if (own != null) {
            return lacksEquals(type, decl)
                    ? Stream.of(new Part(Kind.UNEQUAL, type, null))
                    : hashedIn(own).flatMap(field -> inField(field, type, decl, depth));
        }
        List<Type> ancestry = symbols.names().ancestry(type);
        if (!ancestry.stream().allMatch(ancestor -> addsNo("hashCode", ancestor, decl))) {
            return Stream.empty();
        }
        if (decl.is(Modifier.DATA)) {
            return decl.parameters().stream()
                    .filter(field -> !field.is(Modifier.IN_LATER_LIST) && !field.is(Modifier.VARARGS))
                    .flatMap(field -> inField(field, type, decl, depth));
        }
        return flow.references().hasNoSubclass(decl) ? Stream.of(new Part(Kind.CLASS, type, null)) : Stream.empty();
    }

    private boolean lacksEquals(Type type, ClassDecl decl) {
        return !decl.is(Modifier.DATA)
                && symbols.names().ancestry(type).stream().allMatch(ancestor -> addsNo("equals", ancestor, decl))
                && flow.references().hasNoSubclass(decl);
    }

    /** An annotation may have a processor or a macro write the method. */
    private static boolean addsNo(String method, Type ancestor, ClassDecl key) {
        ClassDecl decl = ancestor.decl();
        if (decl == null) {
            return PARENTS_WITHOUT_CODE.contains(ancestor.simpleName());
        }
        boolean isGenerated = decl.is(Modifier.EQUATABLE) || (decl.is(Modifier.ANNOTATED) && !decl.is(Modifier.DATA));
        return !isGenerated
                && (decl == key || !decl.is(Modifier.DATA))
                && decl.declared(method).isEmpty();
    }

    private Stream<Part> inField(Variable field, Type holder, ClassDecl decl, int depth) {
        Map<String, Type> bound = new HashMap<>();
        List<String> parameters = decl.shape().typeParameters();
        for (int i = 0; i < parameters.size(); i++) {
            bound.put(parameters.get(i), holder.arg(i));
        }
        return in(symbols.names().resolve(field.header().type(), field, bound), depth + 1)
                .map(part -> part.heldIn(field));
    }

    /** The fields whose own hash a written {@code hashCode} takes in. */
    private Stream<Variable> hashedIn(Method hashCode) {
        return hashCode.descendants().stream()
                .flatMap(node -> node instanceof Call call ? hashedBy(call) : Stream.<Node>empty())
                .map(this::withoutGetter)
                .filter(value -> value instanceof Call name && name.style() == Call.Style.NAME)
                .flatMap(value -> Stream.ofNullable(symbols.variable(value)))
                .filter(Variable::isField);
    }

    private Node withoutGetter(Node value) {
        Method getter = value instanceof Call call && call.args().isEmpty() ? symbols.method(call) : null;
        return getter != null && getter.results().size() == 1 ? getter.results().get(0) : value;
    }

    private static boolean isHashBuilder(@Nullable Node receiver) {
        return receiver instanceof New made
                ? made.type().simpleName().equals("HashCodeBuilder")
                : receiver instanceof Call earlier && isHashBuilder(earlier.receiver());
    }

    private Stream<Node> hashedBy(Call call) {
        if (call.name().equals("append") && isHashBuilder(call.receiver())) {
            // The builder hashes an array by its contents.
            return call.args().stream().filter(value -> !isArray(symbols.typeOf(value)));
        }
        boolean isHelper = call.receiver() instanceof Call owner && owner.name().equals("Objects");
        if (isHelper && Set.of("hash", "hashCode").contains(call.name())) {
            boolean maySpread = call.args().size() == 1
                    && isArray(symbols.typeOf(call.args().get(0)));
            return maySpread ? Stream.empty() : call.args().stream();
        }
        return call.name().equals("hashCode") && call.args().isEmpty()
                ? Stream.ofNullable(call.receiver())
                : Stream.empty();
    }
}
