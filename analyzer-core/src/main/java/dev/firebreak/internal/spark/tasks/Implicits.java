package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the implicit values in lexical scope that Scala passes to a call, where the written types prove it. */
public final class Implicits {
    private static final Set<String> ORDERING = Texts.wordSet("sorted min max");
    private static final Set<String> EXTRACTING = Texts.wordSet("extract extractOpt extractOrElse");
    private static final Set<String> SAME_ELEMENTS =
            Texts.wordSet("filter filterNot distinct cache persist repartition coalesce toList toSeq");
    private static final TypeRef FORMATS = TypeRef.of("Formats");

    private final Symbols symbols;

    public Implicits(Symbols symbols) {
        this.symbols = symbols;
    }

    /** Each is a local or a parameter, or else the class around the call whose instance holds the value. */
    public List<Node> passedTo(Node use) {
        if (use.language() != Language.SCALA) {
            return List.of();
        }
        return wantedBy(use).stream()
                .flatMap(wanted -> find(wanted, use).stream())
                .toList();
    }

    private List<TypeRef> wantedBy(Node use) {
        ClassDecl made = symbols.constructed(use);
        Method method = use instanceof Call named ? symbols.method(named) : null;
        Call.Arguments given = method == null ? Calls.written(use) : Overloads.arguments((Call) use, method);
        if (hasFurtherList(use, given)) {
            return List.of();
        }
        if (made != null) {
            return omitted(made, made.shape().typeParameters(), given);
        }
        if (use instanceof New array && array.type().name().equals("Array")) {
            return List.of(new TypeRef("ClassTag", array.type().args()));
        }
        if (!(use instanceof Call call)) {
            return List.of();
        }
        if (method != null) {
            return omitted(method, method.typeParameters(), given);
        }
        return symbols.variable(call) != null ? List.of() : wantedByLibrary(call);
    }

    /** An argument list beyond the declared ones gives the implicit values by hand. */
    private static boolean hasFurtherList(Node use, Call.Arguments given) {
        Node last = use;
        while (last.parent() instanceof Call next && next.style() == Call.Style.CONTINUED && next.receiver() == last) {
            last = next;
        }
        return last != use && !given.values().containsAll(Calls.written(last).values());
    }

    private List<TypeRef> wantedByLibrary(Call call) {
        List<TypeRef> types = call.arguments().types();
        if (call.name().equals("Future") && call.args().size() == 1 && imports(call, "scala.concurrent")) {
            return List.of(TypeRef.of("ExecutionContext"));
        }
        if (EXTRACTING.contains(call.name()) && imports(call, "org.json4s")) {
            return call.args().size() < 2 && !types.isEmpty() ? List.of(FORMATS) : List.of();
        }
        if (!call.args().isEmpty()) {
            return List.of();
        }
        if (call.name().equals("implicitly")) {
            return types;
        }
        if (call.name().equals("classTag")) {
            return List.of(new TypeRef("ClassTag", types));
        }
        Node receiver = call.receiver();
        if (receiver == null || !symbols.typeOf(receiver).is("Seq")) {
            return List.of();
        }
        if (ORDERING.contains(call.name())) {
            return List.of(TypeRef.of("Ordering", elementOf(receiver)));
        }
        return call.name().equals("toArray") ? List.of(TypeRef.of("ClassTag", elementOf(receiver))) : List.of();
    }

    private static boolean imports(Node at, String library) {
        return at.unit().imports().stream().anyMatch(imported -> imported.path().startsWith(library));
    }

    /** The types of the implicit parameters that a call leaves out, in the caller's terms. */
    private List<TypeRef> omitted(Routine callee, List<String> typeParameters, Call.Arguments given) {
        List<TypeRef> wanted = new ArrayList<>(((Declaration) callee).header().contextBounds());
        for (Variable parameter : callee.parameters()) {
            if (parameter.is(Modifier.IMPLICIT) && Overloads.argumentFor(parameter, given) == null) {
                wanted.add(parameter.header().type());
            }
        }
        if (wanted.isEmpty() || given.values().size() > callee.parameters().size()) {
            return List.of();
        }
        Map<String, TypeRef> bound = new HashMap<>();
        for (int i = 0; i < typeParameters.size(); i++) {
            bound.put(
                    typeParameters.get(i),
                    i < given.types().size() ? given.types().get(i) : TypeRef.INFERRED);
        }
        for (Variable parameter : callee.parameters()) {
            Node argument = Overloads.argumentFor(parameter, given);
            if (argument != null) {
                unify(parameter.header().type(), writtenType(argument), bound);
            }
        }
        return wanted.stream().map(type -> substitute(type, bound)).toList();
    }

    private static void unify(TypeRef pattern, TypeRef actual, Map<String, TypeRef> bound) {
        bound.computeIfPresent(pattern.name(), (name, known) -> known.isWritten() ? known : actual);
        for (int i = 0;
                i < pattern.args().size()
                        && pattern.args().size() == actual.args().size();
                i++) {
            unify(pattern.args().get(i), actual.args().get(i), bound);
        }
    }

    private static TypeRef substitute(TypeRef type, Map<String, TypeRef> bound) {
        return bound.getOrDefault(
                type.name(),
                new TypeRef(
                        type.name(),
                        type.args().stream().map(arg -> substitute(arg, bound)).toList()));
    }

    /** Unlike the types of {@link Symbols}, this keeps the names of type variables. */
    private TypeRef writtenType(Node value) {
        Variable variable = value instanceof Call call && call.receiver() == null && call.style() == Call.Style.NAME
                ? symbols.variable(call)
                : null;
        if (variable != null && variable.header().type().isWritten()) {
            return variable.header().type();
        }
        if (variable != null && variable.parent() instanceof Lambda lambda) {
            TypeRef handed = handedTo(lambda, variable.parameterIndex());
            if (handed.isWritten()) {
                return handed;
            }
        }
        if (value instanceof Call call && call.receiver() != null && SAME_ELEMENTS.contains(call.name())) {
            return TypeRef.of("Seq", elementOf(call.receiver()));
        }
        Type type = symbols.typeOf(value);
        return type.decl() != null || type.is("String") ? TypeRef.of(type.simpleName()) : TypeRef.INFERRED;
    }

    private TypeRef handedTo(Lambda lambda, int index) {
        if (!(lambda.parent() instanceof Call taker) || taker.receiver() == null || taker.receiver() == lambda) {
            return TypeRef.INFERRED;
        }
        Signature row = symbols.signature(taker);
        Signature.FunctionSlot slot = row == null
                ? null
                : row.slot(taker.args().indexOf(lambda), taker.args().size());
        return slot == null || index >= slot.parameters().size()
                ? TypeRef.INFERRED
                : filled(slot.parameters().get(index), elementOf(taker.receiver()));
    }

    private static TypeRef filled(TypeRef template, TypeRef element) {
        if (template.name().equals("T")) {
            return element;
        }
        return template.args().equals(List.of(TypeRef.of("T"))) ? TypeRef.of("Seq", element) : TypeRef.INFERRED;
    }

    private TypeRef elementOf(Node collection) {
        List<TypeRef> args = writtenType(collection).args();
        return args.size() == 1 ? args.get(0) : TypeRef.INFERRED;
    }

    private Optional<Node> find(TypeRef wanted, Node use) {
        for (Node scope = use.parent(); scope != null; scope = scope.parent()) {
            if (scope instanceof Declaration declared
                    && declared.header().contextBounds().stream().anyMatch(bound -> isSame(bound, wanted))) {
                return scope instanceof ClassDecl ? Optional.of(scope) : Optional.empty();
            }
            List<Node> values = implicitsOf(scope, use);
            for (Node value : values) {
                if (isSame(typeOf(value), wanted)) {
                    return Optional.of(scope instanceof ClassDecl ? scope : value);
                }
            }
            // One whose type is not known may be the one that is taken.
            if (values.stream().anyMatch(value -> !typeOf(value).isWritten())) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    private List<Node> implicitsOf(Node scope, Node use) {
        Stream<Node> declared = scope instanceof ClassDecl type
                ? symbols.names().ancestry(Type.of(type, List.of())).stream()
                        .map(Type::decl)
                        .filter(Objects::nonNull)
                        .flatMap(owner ->
                                owner.children().stream().filter(member -> owner == type || isInherited(member)))
                : scope.children().stream().filter(child -> child.span().isBefore(use.span()));
        return declared.filter(node -> node instanceof Variable
                        || (node instanceof Method def && def.parameters().isEmpty()))
                .filter(node -> ((Declaration) node).is(Modifier.IMPLICIT) && !use.isWithin(node))
                .toList();
    }

    private static boolean isInherited(Node member) {
        return member instanceof Declaration declared
                && !declared.is(Modifier.PRIVATE)
                && !declared.is(Modifier.PLAIN_PARAMETER);
    }

    private TypeRef typeOf(Node value) {
        TypeRef type = ((Declaration) value).header().type();
        if (!type.isWritten() && value instanceof Variable variable && variable.initializer() instanceof Call name) {
            type = name.name().equals("DefaultFormats") ? FORMATS : TypeRef.INFERRED;
        }
        if (!type.isWritten() && symbols.typeOf(value).args().isEmpty()) {
            type = TypeRef.of(symbols.typeOf(value).simpleName());
        }
        if (type.name().endsWith("DefaultFormats") || type.name().endsWith("DefaultFormats.type")) {
            return FORMATS;
        }
        return type.simpleName().startsWith("ExecutionContext") ? TypeRef.of("ExecutionContext") : type;
    }

    private static boolean isSame(TypeRef one, TypeRef other) {
        return one.isWritten()
                && one.simpleName().equals(other.simpleName())
                && one.args().size() == other.args().size()
                && IntStream.range(0, one.args().size())
                        .allMatch(i -> isSame(one.args().get(i), other.args().get(i)));
    }
}
