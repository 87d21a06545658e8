package dev.firebreak.internal.rules.closures.serializing;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Captures;
import dev.firebreak.internal.spark.tasks.ClassTrait;
import dev.firebreak.internal.spark.tasks.DriverApi;
import dev.firebreak.internal.spark.tasks.Implicits;
import dev.firebreak.internal.spark.tasks.Inheritance;
import dev.firebreak.internal.spark.tasks.KnownClasses;
import dev.firebreak.internal.spark.tasks.LibraryClasses;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which captured objects Java serialization is sure to refuse. */
final class Serializability {
    /**
     * An object that stops a task from being serialized.
     *
     * @param type the name that the exception gives
     * @param declaration its class, if that is the project's
     */
    record Refusal(
            Capture capture,
            Kind kind,
            String type,
            @Nullable ClassDecl declaration) {}

    /** What sort of object it is, which decides the remedy. */
    enum Kind {
        OWN_CLASS,
        LIBRARY_CLASS,
        LAMBDA,
        VIEW,
        ENTRY,
        LAZY_MAP,
        CONTEXT
    }

    private final Flow flow;
    private final Symbols symbols;
    private final Inheritance inheritance;
    private final Views views;

    static Serializability in(SparkModel model) {
        return new Serializability(model.flow(), () -> ScalaLibrary.of(model));
    }

    private Serializability(Flow flow, Supplier<ScalaLibrary> scala) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.inheritance = new Inheritance(flow);
        this.views = new Views(flow, scala);
    }

    /** Only the first on each chain, since serialization stops there. */
    List<Refusal> among(List<Capture> captures) {
        List<Refusal> found = new ArrayList<>();
        Set<Capture> refused = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Capture capture : captures) {
            if (capture.isCertain() && capture.chain().stream().noneMatch(refused::contains)) {
                refusal(capture).filter(refusal -> capture.areProvisosMet()).ifPresent(refusal -> {
                    found.add(refusal);
                    refused.add(capture);
                });
            }
        }
        return found;
    }

    /** Whether nothing shows that a field's value would be refused. */
    boolean maySerialize(Variable field) {
        return !DriverApi.isHandle(symbols.typeOf(field))
                && refusal(new Capture(
                                Capture.Kind.FIELD,
                                Site.anywhere(Objects.requireNonNullElse(field.initializer(), field)),
                                field,
                                List.of(field),
                                null,
                                true,
                                null))
                        .isEmpty();
    }

    /** Whether a mention needs the enclosing object for an implicit value that it is passed. */
    boolean takesImplicitMember(Node use) {
        return new Implicits(symbols).passedTo(use).stream().anyMatch(ClassDecl.class::isInstance);
    }

    /** The simple name of an object's class, or empty. */
    String typeName(Capture capture) {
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
            boolean isProved = isExact
                    ? inheritance.isPlain(own)
                    : (node instanceof ClassDecl || Inheritance.isConcrete(own)) && inheritance.areAllPlain(own);
            return isProved ? Optional.of(new Refusal(capture, Kind.OWN_CLASS, own.name(), own)) : Optional.empty();
        }
        Type type = symbols.typeOf(node);
        if (type.is(SparkApi.CONTEXT) || type.is(SparkApi.STREAMING)) {
            return Optional.of(new Refusal(
                    capture, Kind.CONTEXT, type.is(SparkApi.CONTEXT) ? "SparkContext" : "StreamingContext", null));
        }
        Optional<Call> lazyMap = views.lazyMap(capture.origin());
        if (lazyMap.isPresent()) {
            return lazyMap.map(call -> new Refusal(capture, Kind.LAZY_MAP, call.name(), null));
        }
        if (views.isEntry(capture.origin())) {
            return Optional.of(new Refusal(capture, Kind.ENTRY, "Map.Entry", null));
        }
        if (views.isJavaView(capture.origin())) {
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
        if (KnownClasses.has(made, ClassTrait.NEVER)
                || (node instanceof New && inheritance.isPlain(symbols.typeOf(node), node))) {
            return Optional.of(made);
        }
        Stream<String> declared = Stream.of(node, node instanceof New ? null : capture.variable())
                .filter(Objects::nonNull)
                .filter(typed -> symbols.typeOf(typed).decl() == null
                        && !symbols.typeOf(typed).isStatic())
                .map(typed -> KnownClasses.qualified(symbols.typeOf(typed).name(), typed))
                .filter(Serializability::hasNoSerializableKind);
        return Stream.concat(declared, Stream.of(new LibraryResults(flow).refusedType(capture.origin())))
                .filter(name -> !name.isEmpty() && inheritance.hasOnlyPlainHeirs(name, node.unit()))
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
        return KnownClasses.has(name, ClassTrait.NEVER)
                || LibraryClasses.isNeverSerializable(name)
                || (type != null
                        && !type.isInterface()
                        && !Serializable.class.isAssignableFrom(type)
                        && (java.lang.reflect.Modifier.isFinal(type.getModifiers())
                                || AutoCloseable.class.isAssignableFrom(type)));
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
        if (place instanceof Call call && symbols.hasTrait(call, SparkTrait.COMPARES)) {
            return Optional.of("Comparator");
        }
        Node typed = declarationTyping(function, place);
        if (typed == null) {
            return Optional.empty();
        }
        Type wanted = typed instanceof Cast cast ? symbols.names().resolve(cast.type(), cast) : symbols.typeOf(typed);
        return wanted.isKnown() && inheritance.isPlain(wanted, typed)
                ? Optional.of(wanted.simpleName())
                : Optional.empty();
    }

    private @Nullable Node declarationTyping(Node function, Node place) {
        if (place instanceof Cast || place instanceof Variable) {
            return place;
        }
        if (place instanceof Assign assign) {
            return symbols.variable(assign.target());
        }
        if (place instanceof Jump jump) {
            return jump.leaves() instanceof Method method ? method : null;
        }
        return parameterTaking(function, place);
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
}
