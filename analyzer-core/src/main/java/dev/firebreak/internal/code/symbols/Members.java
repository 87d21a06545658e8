package dev.firebreak.internal.code.symbols;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.project.Reach;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the name in a call to its {@link Target}. */
final class Members {
    private final Symbols symbols;
    private final TypeNames names;
    private final Library library;
    private final Binaries binaries;
    private final Reach reach;

    Members(Symbols symbols, TypeNames names, Library library, Binaries binaries, Reach reach) {
        this.symbols = symbols;
        this.names = names;
        this.library = library;
        this.binaries = binaries;
        this.reach = reach;
    }

    Target resolve(Call call) {
        Node local = call.local();
        Node receiver = call.receiver();
        if (local != null) {
            return new Target.Declared(local, Type.UNKNOWN, null);
        }
        if (call.style() == Call.Style.BUILT_IN
                || (call.style() == Call.Style.CONTINUED && symbols.continuesMethod(call))) {
            return Target.NOTHING;
        }
        if (receiver == null) {
            return unqualified(call);
        }
        Type type = symbols.typeOf(receiver);
        if (call.style() == Call.Style.PATTERN) {
            return part(type, call);
        }
        Target found = member(type, call, call.name(), null);
        if (found == Target.NOTHING && (!type.isKnown() || type.isStatic())) {
            found = typeByPath(call, type);
        }
        if (found == Target.NOTHING && type.isKnown() && call.language() == Language.SCALA) {
            found = extension(type, call);
        }
        if (found == Target.NOTHING && type.decl() == null && !type.isStatic()) {
            found = byMethodAlone(type, call);
        }
        return found == Target.NOTHING && type.decl() == null ? byEndOfName(type, call) : found;
    }

    private Target part(Type subject, Call call) {
        int index = Integer.parseInt(call.name().substring(1)) - 1;
        ClassDecl decl = subject.decl();
        if (decl != null && decl.is(Modifier.DATA) && index < decl.parameters().size()) {
            return new Target.Declared(decl.parameters().get(index), subject, null);
        }
        return listed(
                subject.is("Tuple") ? "Tuple" : subject.is("Seq") || subject.is("Option") ? "Option" : "",
                subject.is("Tuple") ? call.name() : "get",
                subject);
    }

    private Target unqualified(Call call) {
        for (ClassDecl around = call.enclosingClass(); around != null; around = around.enclosingClass()) {
            // The arguments of `extends Base(..)` see the parameters but are outside the body; close enough.
            Target found = member(Type.of(around, List.of()), call, call.name(), around);
            if (found != Target.NOTHING) {
                return found;
            }
        }
        boolean mayNameType = call.style() == Call.Style.NAME || call.language().hasUniformAccess();
        Type named = mayNameType ? names.find(call.name(), call, true) : Type.UNKNOWN;
        boolean plausible = named.decl() != null
                || Character.isUpperCase(call.name().charAt(0))
                || !named.family().isEmpty();
        if (named.isKnown() && plausible) {
            return named(named, call);
        }
        return imported(call);
    }

    private Target imported(Call call) {
        for (Unit.Import imported : call.unit().imports()) {
            int dot = imported.path().lastIndexOf('.');
            if (imported.isWildcard() || (imported.name().equals(call.name()) && dot > 0)) {
                String owner = imported.isWildcard()
                        ? imported.path()
                        : imported.path().substring(0, dot);
                Type type = names.find(owner, call.unit(), true);
                if (!type.isKnown() && !imported.isWildcard()) {
                    type = names.external(owner);
                }
                String name =
                        imported.isWildcard() ? call.name() : imported.path().substring(dot + 1);
                Target found = type.isKnown() ? member(type.asStatic(), call, name, null) : Target.NOTHING;
                if (found == Target.NOTHING && call.language() == Language.SCALA && !owner.contains(".")) {
                    Type value = typeOfValue(owner, call);
                    found = listed(value.family(), name, value);
                }
                if (found != Target.NOTHING) {
                    return found;
                }
            }
        }
        return call.language() == Language.SCALA ? packageMember(call) : Target.NOTHING;
    }

    /** For {@code import session.sql}, where the import's path starts at a variable. */
    private Type typeOfValue(String name, Node at) {
        for (Node scope = at.parent(); scope != null && Character.isLowerCase(name.charAt(0)); scope = scope.parent()) {
            List<Node> declared = scope instanceof ClassDecl type
                    ? names.ancestry(Type.of(type, List.of())).stream()
                            .map(Type::decl)
                            .filter(Objects::nonNull)
                            .flatMap(owner -> owner.declared(name).stream())
                            .toList()
                    : scope.children();
            for (Node node : declared) {
                if (node instanceof Variable variable && variable.name().equals(name) && !at.isWithin(variable)) {
                    return symbols.typeOf(variable);
                }
            }
        }
        return Type.UNKNOWN;
    }

    private Target packageMember(Call call) {
        Set<String> visible = new HashSet<>(List.of(TypeNames.packageOf(call.unit())));
        for (Unit.Import imported : call.unit().imports()) {
            visible.add(
                    imported.isWildcard()
                            ? imported.path()
                            : imported.path()
                                    .substring(
                                            0,
                                            Math.max(
                                                    0,
                                                    imported.path().length()
                                                            - call.name().length()
                                                            - 1)));
        }
        for (String path : TypeNames.nearestFirst(reach.index().declaring(call.name()), call.unit())) {
            String packageName = reach.index().packageOf(path);
            if (path.endsWith("package.scala") || visible.contains(packageName)) {
                for (ClassDecl holder : reach.unit(path).map(Unit::classes).orElse(List.of())) {
                    if (holder.name().equals(ClassDecl.PACKAGE_OBJECT)
                            && visible.contains(holder.shape().packageName())) {
                        Target found = member(Type.of(holder, List.of()), call, call.name(), null);
                        if (found != Target.NOTHING) {
                            return found;
                        }
                    }
                }
            }
        }
        return listed("Predef$", call.name(), Type.UNKNOWN);
    }

    /** A type's name, which in Scala may be applied like a function. */
    private Target named(Type type, Call call) {
        if (call.style() != Call.Style.INVOKE) {
            return new Target.Named(type.asStatic());
        }
        ClassDecl decl = type.decl();
        ClassDecl made = decl == null
                ? null
                : names.find(decl.qualifiedName(), decl, false).decl();
        boolean constructible = made != null && made.kind() == ClassDecl.Kind.CLASS;
        if (made != null
                && made.is(Modifier.DATA)
                && constructible
                && made.parameters().size() == call.args().size()) {
            return new Target.Constructs(made);
        }
        Target applied = member(type.asStatic(), call, "apply", null);
        return applied == Target.NOTHING && made != null && constructible ? new Target.Constructs(made) : applied;
    }

    private Target typeByPath(Call call, Type receiver) {
        boolean mayNameType = call.style() == Call.Style.NAME || call.language().hasUniformAccess();
        String path = !mayNameType ? "" : receiver.isKnown() ? receiver.name() + "." + call.name() : path(call);
        Type found = path.isEmpty() ? Type.UNKNOWN : names.find(path, call, true);
        if (!found.isKnown() && !path.isEmpty() && !receiver.isKnown() && library.type(path) != null) {
            found = names.external(path);
        }
        return found.isKnown() ? named(found, call) : Target.NOTHING;
    }

    private static String path(Call call) {
        if (call.local() != null) {
            return "";
        }
        if (call.receiver() == null) {
            return call.name();
        }
        String qualifier = call.receiver() instanceof Call outer && outer.style() == Call.Style.NAME ? path(outer) : "";
        return qualifier.isEmpty() ? "" : qualifier + "." + call.name();
    }

    Target member(Type type, Call call, String name, @Nullable ClassDecl holder) {
        Target anyArity = Target.NOTHING;
        for (Type owner : names.ancestry(type)) {
            ClassDecl decl = owner.decl();
            if (decl == null) {
                Target found = anyArity != Target.NOTHING
                        ? anyArity
                        : external(type.isStatic() ? owner.asStatic() : owner, call, name);
                if (found != Target.NOTHING) {
                    return found;
                }
                continue;
            }
            List<Node> visible = Overloads.forRecords(
                    decl.declared(name).stream()
                            .filter(member -> canName(call, member))
                            .toList(),
                    call,
                    symbols);
            Node chosen = Overloads.choose(visible, call, symbols);
            if (chosen instanceof ClassDecl) {
                return named(names.find(name, decl, true), call);
            }
            if (chosen != null) {
                return orInherited(new Target.Declared(chosen, owner, holder), type, call);
            }
            if (anyArity == Target.NOTHING
                    && !visible.isEmpty()
                    && call.language().hasUniformAccess()) {
                anyArity = new Target.Declared(visible.get(0), owner, holder);
            }
        }
        return anyArity != Target.NOTHING ? anyArity : generated(type, call, name);
    }

    /** A supertype's overload may fit the arguments better than the nearest method does. */
    private Target.Declared orInherited(Target.Declared nearest, Type type, Call call) {
        if (!(nearest.declaration() instanceof Method own) || call.args().isEmpty()) {
            return nearest;
        }
        Map<Node, Type> owners = new LinkedHashMap<>(Map.of(own, nearest.owner()));
        for (Type owner : names.ancestry(type)) {
            ClassDecl decl = owner.decl();
            for (Node member : decl == null || decl == own.parent() ? List.<Node>of() : decl.declared(own.name())) {
                if (member instanceof Method rival
                        && !rival.is(Modifier.PRIVATE)
                        && (rival.is(Modifier.CLOSED) || !Overloads.mayOverride(own, rival))) {
                    owners.put(rival, owner);
                }
            }
        }
        Node best = Objects.requireNonNullElse(Overloads.choose(List.copyOf(owners.keySet()), call, symbols), own);
        return new Target.Declared(best, owners.getOrDefault(best, nearest.owner()), nearest.holder());
    }

    private static boolean canName(Call call, Node member) {
        if (call.language().hasUniformAccess() || member.language().hasUniformAccess()) {
            return true;
        }
        boolean isComponent = member instanceof Variable field && field.parameterIndex() >= 0;
        return isComponent || (member instanceof Method) == (call.style() != Call.Style.NAME);
    }

    /** Members that a compiler or Lombok writes. */
    private Target generated(Type type, Call call, String name) {
        ClassDecl decl = type.decl();
        if (decl == null) {
            return Target.NOTHING;
        }
        boolean isEnum =
                decl.kind() == ClassDecl.Kind.ENUM || decl.shape().supertypes().contains(TypeRef.of("Enumeration"));
        if ((isEnum && (name.equals("valueOf") || name.equals("withName")))
                || (decl.is(Modifier.DATA) && name.equals("copy"))) {
            return new Target.Compiled(type, type.withArgs(type.args()), type.isStatic());
        }
        if (name.length() > 3 && name.startsWith("get") && call.args().isEmpty()) {
            for (Node field : decl.declared(Character.toLowerCase(name.charAt(3)) + name.substring(4))) {
                if (field instanceof Variable) {
                    return new Target.Declared(field, type, null);
                }
            }
        }
        return call.receiver() == null || type.isStatic() ? Target.NOTHING : listed("Any", name, type);
    }

    private Target external(Type owner, Call call, String name) {
        Target found = listed(owner.isStatic() ? owner.family() + "$" : owner.family(), name, owner);
        if (found == Target.NOTHING && owner.isStatic() && call.style() == Call.Style.REFERENCE) {
            found = listed(owner.family(), name, owner);
        }
        if (found != Target.NOTHING) {
            return found;
        }
        Map<String, Type> bound = names.bindings(owner);
        int arity = call.style() == Call.Style.NAME && !call.language().hasUniformAccess()
                ? -1
                : call.args().size();
        List<Binaries.Member> members =
                owner.isCollection() || owner.isScalar() ? List.of() : binaries.members(owner.name(), name);
        return members.stream()
                .filter(member -> member.arity() == arity)
                .findFirst()
                .or(() -> members.stream().findFirst())
                .<Target>map(member ->
                        new Target.Compiled(owner, names.resolveExternal(member.type(), bound), member.isStatic()))
                .orElse(Target.NOTHING);
    }

    /** A method of an implicit class or an extension whose parameter fits the receiver. */
    private Target extension(Type receiver, Call call) {
        if (receiver.isScalar() || receiver.isStatic()) {
            return Target.NOTHING;
        }
        List<String> paths = new ArrayList<>(reach.index().declaring(call.name()));
        paths.removeIf(path ->
                !reach.index().mentions(path, "implicit") && !reach.index().mentions(path, "extension"));
        for (Unit unit :
                reach.searched(TypeNames.nearestFirst(paths, call.unit())).orElse(List.of())) {
            for (ClassDecl wrapper : unit.classes()) {
                if (wrapper.is(Modifier.IMPLICIT)
                        && !wrapper.parameters().isEmpty()
                        && !wrapper.declared(call.name()).isEmpty()) {
                    Type wrapped = symbols.typeOf(wrapper.parameters().get(0));
                    if (wrapped.decl() == receiver.decl() && wrapped.family().equals(receiver.family())) {
                        return member(Type.of(wrapper, List.of()), call, call.name(), null);
                    }
                }
            }
        }
        return Target.NOTHING;
    }

    private Target byMethodAlone(Type receiver, Call call) {
        Target found = listed("Any", call.name(), receiver);
        if (found == Target.NOTHING
                && receiver.family().isEmpty()
                && library.methods(Library.UNKNOWN_RECEIVER).containsKey(call.name())) {
            Signature hint = requireNonNull(library.method(Library.UNKNOWN_RECEIVER, call.name()));
            String home = hint.trait(Trait.NeedsImport.class).orElseThrow().prefix();
            boolean isFromElsewhere = library.framework().owns(receiver.name())
                    && !receiver.name().startsWith(home);
            if (!isFromElsewhere
                    && call.unit().imports().stream()
                            .anyMatch(imported -> imported.path().startsWith(home))) {
                Type implied = names.resolveExternal(hint.returns(), Map.of());
                return listed(implied.family(), call.name(), implied);
            }
        }
        return found;
    }

    /** A library's factory is known by the end of its name, together with the context that it is given or called on. */
    private Target byEndOfName(Type receiver, Call call) {
        for (Signature hint : library.methods(Library.UNKNOWN_FACTORY).values()) {
            String given = hint.trait(Trait.NeedsArgument.class).orElseThrow().family();
            if (call.name().endsWith(hint.name())
                    && (receiver.is(given)
                            || call.args().stream()
                                    .limit(1)
                                    .anyMatch(first -> first instanceof Call
                                            && symbols.typeOf(first).is(given)))) {
                return new Target.Compiled(receiver, names.resolveExternal(hint.returns(), Map.of()), false);
            }
        }
        return Target.NOTHING;
    }

    private Target listed(String family, String name, Type receiver) {
        Signature signature = library.method(family, name);
        return signature == null ? Target.NOTHING : new Target.Listed(signature, receiver);
    }
}
