package dev.firebreak.internal.tasks;

import dev.firebreak.internal.flow.Calls;
import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Frame;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.source.Language;
import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Overloads;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.Assign;
import dev.firebreak.internal.tree.Branch;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Cast;
import dev.firebreak.internal.tree.ClassDecl;
import dev.firebreak.internal.tree.Jump;
import dev.firebreak.internal.tree.Lambda;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.Modifier;
import dev.firebreak.internal.tree.New;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which captured objects Java serialization is sure to refuse. */
public final class Serializability {
    /**
     * An object that stops a task from being serialized.
     *
     * @param type the name that the exception gives
     * @param declaration its class, if that is the project's
     */
    public record Refusal(
            Capture capture,
            Kind kind,
            String type,
            @Nullable ClassDecl declaration) {}

    /** What sort of object it is, which decides the remedy. */
    public enum Kind {
        OWN_CLASS,
        LIBRARY_CLASS,
        LAMBDA,
        VIEW,
        CONTEXT
    }

    private static final Set<String> PLAIN_MAPS = Texts.wordSet("HashMap LinkedHashMap TreeMap");

    private final Flow flow;
    private final Symbols symbols;

    public Serializability(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** Only the first on each chain, since serialization stops there. */
    public List<Refusal> among(List<Capture> captures) {
        List<Refusal> found = new ArrayList<>();
        Set<Capture> refused = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Capture capture : captures) {
            if (capture.isCertain() && capture.chain().stream().noneMatch(refused::contains)) {
                refusal(capture).ifPresent(refusal -> {
                    found.add(refusal);
                    refused.add(capture);
                });
            }
        }
        return found;
    }

    /** Whether nothing shows that a field's value would be refused. */
    public boolean maySerialize(Variable field) {
        return !DriverApi.isHandle(symbols.typeOf(field))
                && refusal(new Capture(
                                Capture.Kind.FIELD,
                                Site.anywhere(Objects.requireNonNullElse(field.initializer(), field)),
                                field,
                                List.of(field),
                                null,
                                true))
                        .isEmpty();
    }

    /** The simple name of an object's class, or empty. */
    public String typeName(Capture capture) {
        Node node = capture.origin().node();
        ClassDecl own = flow.calls().classOf(capture.origin());
        if (own != null) {
            return own.name();
        }
        Type type =
                capture.variable() != null && symbols.typeOf(capture.variable()).isKnown()
                        ? symbols.typeOf(capture.variable())
                        : symbols.typeOf(node);
        return type.name().equals(type.family()) ? "" : type.simpleName();
    }

    private Optional<Refusal> refusal(Capture capture) {
        Node node = capture.origin().node();
        if (node instanceof Lambda || Captures.isMethodValue(capture, flow)) {
            return plainInterfaceOf(node).map(type -> new Refusal(capture, Kind.LAMBDA, type, null));
        }
        ClassDecl own = flow.calls().classOf(capture.origin());
        if (own != null) {
            boolean isExact = symbols.constructed(node) != null || own.kind() == ClassDecl.Kind.OBJECT;
            boolean isProved =
                    isExact ? isPlain(own) : (node instanceof ClassDecl || isConcrete(own)) && areAllPlain(own);
            return isProved ? Optional.of(new Refusal(capture, Kind.OWN_CLASS, own.name(), own)) : Optional.empty();
        }
        Type type = symbols.typeOf(node);
        if (type.is(SparkApi.CONTEXT) || type.is(SparkApi.STREAMING)) {
            return Optional.of(new Refusal(
                    capture, Kind.CONTEXT, type.is(SparkApi.CONTEXT) ? "SparkContext" : "StreamingContext", null));
        }
        if (isView(capture.origin())) {
            return Optional.of(new Refusal(capture, Kind.VIEW, ((Call) node).name(), null));
        }
        if (comparesByPlainFunction(node)) {
            return Optional.of(new Refusal(capture, Kind.LAMBDA, "Function", null));
        }
        return libraryClass(capture)
                .map(name -> new Refusal(capture, Kind.LIBRARY_CLASS, name.substring(name.lastIndexOf('.') + 1), null));
    }

    private Optional<String> libraryClass(Capture capture) {
        Node node = capture.origin().node();
        String made = KnownClasses.madeBy(builderOf(node), symbols);
        if (KnownClasses.has(made, "never") || (node instanceof New && isPlain(symbols.typeOf(node), node))) {
            return Optional.of(made);
        }
        return Stream.of(node, capture.variable())
                .filter(Objects::nonNull)
                .filter(typed -> symbols.typeOf(typed).decl() == null)
                .map(typed -> KnownClasses.qualified(symbols.typeOf(typed).name(), typed))
                .filter(Serializability::hasNoSerializableKind)
                .filter(name ->
                        flow.references().extending(name.substring(name.lastIndexOf('.') + 1), node.unit()).stream()
                                .allMatch(this::isPlain))
                .findFirst();
    }

    private static Node builderOf(Node made) {
        Node start = made;
        if (made instanceof Call last && last.name().equals("build")) {
            while (start instanceof Call call
                    && call.receiver() instanceof Call earlier
                    && earlier.receiver() != null) {
                start = earlier;
            }
        }
        return start;
    }

    /** A type that is not final may have a Serializable subclass, unless it stands for something open, such as a stream. */
    private static boolean hasNoSerializableKind(String name) {
        Class<?> type = KnownClasses.inJdk(name);
        return KnownClasses.has(name, "never")
                || (type != null
                        && !type.isInterface()
                        && !Serializable.class.isAssignableFrom(type)
                        && (java.lang.reflect.Modifier.isFinal(type.getModifiers())
                                || AutoCloseable.class.isAssignableFrom(type)));
    }

    /** Of an object known only by its class, every class that it can have in the project must be refused. */
    private boolean areAllPlain(ClassDecl type) {
        if (!isPlain(type)) {
            return false;
        }
        List<ClassDecl> concrete = Stream.concat(Stream.of(type), flow.references().subclasses(type).stream())
                .filter(Serializability::isConcrete)
                .toList();
        return !concrete.isEmpty() && concrete.stream().allMatch(this::isPlain);
    }

    static boolean isConcrete(ClassDecl type) {
        return type.kind() != ClassDecl.Kind.INTERFACE && !type.is(Modifier.ABSTRACT);
    }

    /** Whether all that a class inherits from is known, and none of it is Serializable. */
    boolean isPlain(ClassDecl type) {
        if (type.kind() == ClassDecl.Kind.OBJECT) {
            // Scala makes the companion of a Serializable class Serializable too.
            ClassDecl companion =
                    symbols.names().find(type.qualifiedName(), type, false).decl();
            if (companion != null && companion.kind() != ClassDecl.Kind.OBJECT && !isPlain(companion)) {
                return false;
            }
        }
        return isPlain(Type.of(type, List.of()), type);
    }

    private boolean isPlain(Type type, Node at) {
        return symbols.names().ancestry(type).stream().allMatch(ancestor -> {
            ClassDecl own = ancestor.decl();
            if (own != null) {
                return own.kind() != ClassDecl.Kind.ENUM
                        && !(own.is(Modifier.DATA) && own.language() == Language.SCALA)
                        && symbols.implementation(own, "writeReplace", 0) == null;
            }
            String name = KnownClasses.qualified(ancestor.name(), at);
            Class<?> compiled = KnownClasses.inJdk(name);
            return compiled != null
                    ? !Serializable.class.isAssignableFrom(compiled)
                    : KnownClasses.has(name, "plain")
                            || KnownClasses.has(name, "never")
                            || symbols.names().isCompiled(ancestor);
        });
    }

    /** A Java lambda is Serializable only if the interface that its place asks for is. */
    private Optional<String> plainInterfaceOf(Node function) {
        Node place = function.parent();
        if (place == null || function.language() != Language.JAVA) {
            return Optional.empty();
        }
        if (place instanceof Branch) {
            return plainInterfaceOf(place);
        }
        if (place instanceof Call call && symbols.hasTrait(call, "compares")) {
            return Optional.of("Comparator");
        }
        Node typed = place instanceof Cast || place instanceof Variable
                ? place
                : place instanceof Assign assign
                        ? symbols.variable(assign.target())
                        : place instanceof Jump jump
                                ? (jump.leaves() instanceof Method method ? method : null)
                                : parameterTaking(function, place);
        if (typed == null) {
            return Optional.empty();
        }
        Type wanted = typed instanceof Cast cast ? symbols.names().resolve(cast.type(), cast) : symbols.typeOf(typed);
        return wanted.isKnown() && isPlain(wanted, typed) ? Optional.of(wanted.simpleName()) : Optional.empty();
    }

    private @Nullable Variable parameterTaking(Node argument, Node call) {
        List<Frame> callees = flow.calls().callees(Site.anywhere(call));
        return callees.isEmpty()
                ? null
                : Overloads.parameterFor(
                        argument, Calls.written(call), callees.get(0).routine());
    }

    /** {@code Comparator.comparing(f)} is Serializable, but holds an {@code f} that is not. */
    private boolean comparesByPlainFunction(Node node) {
        if (!(node instanceof Call call) || call.receiver() == null || node.language() != Language.JAVA) {
            return false;
        }
        if (call.name().equals("reversed") || call.name().startsWith("thenComparing")) {
            return comparesByPlainFunction(call.receiver());
        }
        return call.name().startsWith("comparing")
                && symbols.typeOf(call.receiver()).simpleName().equals("Comparator")
                && call.args().stream()
                        .anyMatch(arg -> arg instanceof Lambda
                                || (arg instanceof Call reference && reference.style() == Call.Style.REFERENCE));
    }

    /** Some collections give out views that, unlike themselves, are not Serializable. */
    private boolean isView(Site origin) {
        if (!(origin.node() instanceof Call call) || call.receiver() == null || symbols.signature(call) == null) {
            return false;
        }
        if (call.name().equals("mapValues") || call.name().equals("filterKeys")) {
            return symbols.typeOf(call.receiver()).is("Map")
                    && !symbols.typeOf(call.receiver()).name().contains(".");
        }
        Set<String> owners = call.name().equals("subList")
                ? Set.of("ArrayList", "LinkedList")
                : List.of("keySet", "values", "entrySet").contains(call.name()) ? PLAIN_MAPS : Set.of();
        List<Site> collections = owners.isEmpty() ? List.of() : flow.origins().of(origin.at(call.receiver()));
        return !collections.isEmpty()
                && collections.stream()
                        .allMatch(collection -> collection.node() instanceof New made
                                && made.language() == Language.JAVA
                                && symbols.constructed(made) == null
                                && owners.contains(made.type().simpleName()));
    }
}
