package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.project.Reach;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Framework;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers what a name refers to and what type an expression has. For one thread; its answers are remembered. */
public final class Symbols {
    private record Expansion(Call reference, int arity) {}

    private final TypeNames names;
    private final Members members;
    private final Inference inference;
    private final Library library;
    private final Reach reach;
    private final Memo<Call, Target> targets = new Memo<>(Target.NOTHING);
    private final Memo<Node, Type> types = new Memo<>(Type.UNKNOWN);
    private final Map<Expansion, Lambda> expansions = new HashMap<>();

    public Symbols(Reach reach, Library library, Binaries binaries) {
        this.library = library;
        this.reach = reach;
        this.names = new TypeNames(reach, library, binaries);
        this.members = new Members(this, names, library, binaries, reach);
        this.inference = new Inference(this, names);
    }

    public Reach reach() {
        return reach;
    }

    public Framework framework() {
        return library.framework();
    }

    public TypeNames names() {
        return names;
    }

    public Target target(Call call) {
        return targets.get(call, () -> members.resolve(call));
    }

    public Type typeOf(Node node) {
        return types.get(node, () -> inference.typeOf(node));
    }

    /** The type as a library table knows it, which for a subclass of {@code ArrayList} is a list. */
    public Type libraryTypeOf(Node node) {
        return names.asLibrary(typeOf(node));
    }

    /** What a function returns when it is given that many arguments. */
    public Type resultOf(Node function, int arity) {
        return inference.resultOf(function, arity);
    }

    /** The local, parameter or field that a name reads, also where Scala goes on to index it. */
    public @Nullable Variable variable(Node node) {
        return node instanceof Call call
                        && target(call) instanceof Target.Declared found
                        && found.declaration() instanceof Variable variable
                ? variable
                : null;
    }

    public @Nullable Method method(Call call) {
        return target(call) instanceof Target.Declared found && found.declaration() instanceof Method method
                ? method
                : null;
    }

    /** Whether the call is Scala's {@code xs(i)} or {@code f(x)} on a variable. */
    public boolean appliesVariable(Call call) {
        return call.style() == Call.Style.INVOKE && !call.args().isEmpty() && variable(call) != null;
    }

    /** The row of a library table that describes the call. */
    public @Nullable Signature signature(Node node) {
        return node instanceof Call call && target(call) instanceof Target.Listed found ? found.signature() : null;
    }

    public boolean hasTrait(Node node, Trait trait) {
        Signature signature = signature(node);
        return signature != null && signature.has(trait);
    }

    /** What a library call works on: its receiver, or the first argument of a static helper. */
    public @Nullable Node subject(Call call) {
        Signature signature = signature(call);
        if (signature != null && signature.family().endsWith("$")) {
            return call.args().isEmpty() ? null : call.args().get(0);
        }
        return call.receiver();
    }

    /** The project's class that an expression makes an instance of. */
    public @Nullable ClassDecl constructed(Node node) {
        if (node instanceof New made) {
            return made.body() != null
                    ? made.body()
                    : names.resolve(made.type(), made).decl();
        }
        return node instanceof Call call && target(call) instanceof Target.Constructs found ? found.type() : null;
    }

    /** The components of a tuple that is written out, or null. */
    public @Nullable List<Node> tupleParts(Node node) {
        if (node instanceof New made) {
            return made.type().simpleName().startsWith("Tuple") ? made.args() : null;
        }
        return node instanceof Call call && hasTrait(call, MethodTrait.TUPLE) ? call.args() : null;
    }

    /** Whether a name stands for a method itself: Java's {@code a::f}, or Scala's {@code a.f} short of an argument list. */
    public boolean isMethodValue(Call call) {
        if (call.style() == Call.Style.REFERENCE
                || call.style() == Call.Style.CONTINUED
                || !call.language().hasUniformAccess()) {
            return call.style() == Call.Style.REFERENCE;
        }
        Method method = method(call);
        if (method == null
                || (call.style() == Call.Style.INVOKE
                        && (method.language() == Language.JAVA
                                || call.args().isEmpty()
                                || (call.parent() instanceof Call next && next.receiver() == call)))) {
            return false;
        }
        if (method.parameters().isEmpty()) {
            return call.style() == Call.Style.NAME && isTakenAsFunction(call, method);
        }
        return method.parameters().stream()
                        .filter(parameter -> !parameter.is(Modifier.IMPLICIT)
                                && parameter.initializer() == null
                                && (call.args().isEmpty() || !parameter.is(Modifier.VARARGS)))
                        .count()
                > call.args().size();
    }

    /** Scala does not call a {@code def f()} whose name stands where a {@code () => A} is asked for. */
    private boolean isTakenAsFunction(Call name, Method method) {
        Node place = name.parent();
        if (place != null && (place instanceof New || (place instanceof Call outer && outer.receiver() != name))) {
            place = parameterTaking(name, place);
        }
        return place instanceof Variable typed
                && typed.header().type().name().equals("Function0")
                && typeOf(method).isKnown()
                && !libraryTypeOf(method).is("Function");
    }

    private @Nullable Variable parameterTaking(Node argument, Node taker) {
        ClassDecl made = constructed(taker);
        Call.Arguments given = taker instanceof New creation ? creation.arguments() : ((Call) taker).arguments();
        Routine callee = made != null
                ? Overloads.constructor(made, given.values(), this)
                : taker instanceof Call call ? method(call) : null;
        return callee == null ? null : Overloads.parameterFor(argument, given, callee);
    }

    /** A method value as the lambda that it means. A negative arity stands for the method's own. */
    public Lambda expand(Call reference, int wantedArity) {
        Method method = method(reference);
        int arity = wantedArity >= 0
                ? wantedArity
                : method == null
                        ? 1
                        : Math.max(
                                0, method.parameters().size() - reference.args().size());
        Expansion key = new Expansion(reference, arity);
        Lambda known = expansions.get(key);
        if (known == null) {
            known = Lambda.expanding(reference, arity, arity > 0 && isUnbound(reference));
            expansions.put(key, known);
        }
        return known;
    }

    private boolean isUnbound(Call reference) {
        Node receiver = reference.receiver();
        if (receiver == null
                || reference.language() != Language.JAVA
                || reference.name().equals("new")) {
            return false;
        }
        Type type = typeOf(receiver);
        boolean namesType = type.isStatic()
                || (!type.isKnown()
                        && receiver instanceof Call name
                        && variable(name) == null
                        && Character.isUpperCase(name.name().charAt(0)));
        if (!namesType) {
            return false;
        }
        Target target = target(reference);
        if (target instanceof Target.Declared found) {
            return !((Declaration) found.declaration()).is(Modifier.STATIC);
        }
        if (target instanceof Target.Compiled found) {
            return !found.isStatic();
        }
        return library.method(type.family() + "$", reference.name()) == null;
    }

    /** The method of that name which an instance of the class runs, or null if the project has no body for it. */
    public @Nullable Method implementation(ClassDecl type, String name, int arity) {
        for (Type ancestor : names.ancestry(Type.of(type, List.of()))) {
            for (Node member :
                    ancestor.decl() == null ? List.<Node>of() : ancestor.decl().declared(name)) {
                if (member instanceof Method method
                        && method.body() != null
                        && (arity < 0 || method.parameters().size() == arity)) {
                    return method;
                }
            }
        }
        return null;
    }

    /** What a class runs for a supertype's method. Of its overloads, one with the same parameter types comes first. */
    public @Nullable Method implementation(ClassDecl type, Method declared) {
        for (Type ancestor : names.ancestry(Type.of(type, List.of()))) {
            for (Node member :
                    ancestor.decl() == null ? List.<Node>of() : ancestor.decl().declared(declared.name())) {
                if (member instanceof Method method
                        && method.body() != null
                        && (method == declared
                                || (method.parent() != declared.parent()
                                        && !declared.is(Modifier.CLOSED)
                                        && Overloads.mayOverride(method, declared)))) {
                    return method;
                }
            }
        }
        // An alias or an abstract type gives one type two spellings.
        Method namesake =
                implementation(type, declared.name(), declared.parameters().size());
        return namesake == null || namesake.parent() == declared.parent() ? null : namesake;
    }

    /** The instance fields of a class, inherited ones included. */
    public List<Variable> fields(ClassDecl type) {
        List<Variable> fields = new ArrayList<>();
        for (Type ancestor : names.ancestry(Type.of(type, List.of()))) {
            for (Node member :
                    ancestor.decl() == null ? List.<Node>of() : ancestor.decl().children()) {
                if (member instanceof Variable field
                        && !field.is(Modifier.STATIC)
                        && !field.name().startsWith(Variable.SYNTHETIC)) {
                    fields.add(field);
                }
            }
        }
        return fields;
    }

    Target applied(Type type, Call call) {
        return members.member(type, call, "apply", null);
    }

    /** Whether {@code (y)} in {@code f(x)(y)} is a further argument list of one of the project's methods. */
    public boolean continuesMethod(Call call) {
        Call first = call;
        while (first.style() == Call.Style.CONTINUED && first.receiver() instanceof Call earlier) {
            first = earlier;
        }
        Signature row = signature(first);
        // After a transformation it is an encoder, an ordering or a class tag. A text there would name a column.
        if (row != null && first == call.receiver() && row.takesImplicits()) {
            return call.args().stream().noneMatch(arg -> typeOf(arg).is("String"));
        }
        Method method = method(first);
        return method != null
                && !call.args().isEmpty()
                && Overloads.arguments(first, method)
                        .values()
                        .contains(call.args().get(0));
    }

    /** Whether a stream's collector ends in one value, or in one for each key. */
    public boolean isReducingCollector(Node collector) {
        Signature row = signature(collector);
        if (row == null || !row.family().equals("Collectors$")) {
            return false;
        }
        List<Node> args = ((Call) collector).args();
        return row.folds()
                || (row.name().equals("groupingBy")
                        && args.size() > 1
                        && isReducingCollector(args.get(args.size() - 1)));
    }
}
