package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.project.Reach;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resolves written type names, through scopes, imports and the project's other files. */
public final class TypeNames {
    private static final Map<String, String> PRIMITIVES = Map.of(
            "int", "Int", "long", "Long", "double", "Double", "float", "Float", "short", "Short", "byte", "Byte",
            "char", "Char", "boolean", "Boolean");

    private record Lookup(Node scope, String name, boolean asValue) {}

    private final Reach reach;
    private final Library library;
    private final Binaries binaries;
    private final Memo<Lookup, Type> lookups = new Memo<>(Type.UNKNOWN);
    private final Memo<ClassDecl, List<Type>> parents = new Memo<>(List.of());
    private final Memo<Type, List<Type>> ancestries = new Memo<>(List.of());

    public TypeNames(Reach reach, Library library, Binaries binaries) {
        this.reach = reach;
        this.library = library;
        this.binaries = binaries;
    }

    /** Type variables that {@code bound} does not give are unknown. */
    public Type resolve(TypeRef written, Node at, Map<String, Type> bound) {
        if (!written.isWritten() || isTypeVariable(written.name(), at)) {
            return bound.getOrDefault(written.name(), Type.UNKNOWN);
        }
        Type raw = find(written.name(), at, false);
        if (!raw.isKnown()) {
            raw = external(written.name());
        }
        List<Type> args =
                written.args().stream().map(arg -> resolve(arg, at, bound)).toList();
        ClassDecl decl = raw.decl();
        // An object's name is no type. One that is an Enumeration stands in for the alias that it declares.
        if (decl != null
                && decl.kind() == ClassDecl.Kind.OBJECT
                && decl.declared(decl.name()).isEmpty()) {
            return Type.UNKNOWN;
        }
        if (decl != null && decl.kind() == ClassDecl.Kind.ALIAS) {
            return args.isEmpty()
                    ? parents(decl).stream().findFirst().orElse(Type.UNKNOWN)
                    : supertypes(raw.withArgs(args)).stream().findFirst().orElse(Type.UNKNOWN);
        }
        return apply(raw, args);
    }

    public Type resolve(TypeRef written, Node at) {
        return resolve(written, at, Map.of());
    }

    /** For a name from a table or a class file, which no scope affects. */
    Type resolveExternal(TypeRef written, Map<String, Type> bound) {
        Type given = bound.get(written.name());
        if (given != null || written.name().length() <= 1) {
            return given != null ? given : Type.UNKNOWN;
        }
        return apply(
                external(written.name()),
                written.args().stream().map(arg -> resolveExternal(arg, bound)).toList());
    }

    Type apply(Type raw, List<Type> args) {
        Library.Member member = raw.decl() == null ? library.type(raw.name()) : null;
        if (member != null && member.keyed()) {
            return raw.withArgs(List.of(
                    args.size() == 2 ? Type.pair(args.get(0), args.get(1)) : Type.pair(Type.UNKNOWN, Type.UNKNOWN)));
        }
        return args.isEmpty() ? raw : raw.withArgs(args);
    }

    Type external(String name) {
        String spelled = PRIMITIVES.getOrDefault(name, name);
        Library.Member member = library.type(spelled);
        return Type.library(
                spelled, member != null ? member.family() : library.families().contains(name) ? name : "");
    }

    static boolean isTypeVariable(String name, Node at) {
        for (Node scope = at; scope != null; scope = scope.routine()) {
            if (scope instanceof Method method
                    ? method.typeParameters().contains(name)
                    : scope instanceof ClassDecl type
                            && type.shape().typeParameters().contains(name)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The type of that name in scope, or unknown.
     *
     * @param asValue prefers a Scala object to the class of the same name
     */
    public Type find(String name, Node at, boolean asValue) {
        Node scope = at instanceof ClassDecl ? at : Objects.requireNonNullElse(at.enclosingClass(), at.unit());
        return lookups.get(
                new Lookup(scope, name, asValue),
                () -> name.contains(".") ? findQualified(name, scope, asValue) : findSimple(name, scope, asValue));
    }

    private Type findSimple(String name, Node scope, boolean asValue) {
        Unit unit = scope.unit();
        for (ClassDecl around = scope instanceof ClassDecl type ? type : null;
                around != null;
                around = around.enclosingClass()) {
            ClassDecl nested = choose(around.declared(name), asValue);
            if (nested != null) {
                return Type.of(nested, List.of());
            }
        }
        for (Unit.Import imported : unit.imports()) {
            if (imported.name().equals(name)) {
                Type found = findQualified(imported.path(), unit, asValue);
                return found.isKnown() ? found : external(imported.path());
            }
        }
        // Most names that come here are methods, and trying each in every wildcard import is slow.
        if (Character.isLowerCase(name.charAt(0))
                && reach.index().declaring(name).isEmpty()
                && !library.hasTypeCalled(name)) {
            return Type.UNKNOWN;
        }
        ClassDecl own = choose(
                unit.classes().stream().filter(type -> type.name().equals(name)).toList(), asValue);
        if (own != null) {
            return Type.of(own, List.of());
        }
        Type found = byFullName(qualify(packageOf(unit), name), unit, asValue);
        for (Unit.Import imported : unit.imports()) {
            if (!found.isKnown() && imported.isWildcard()) {
                found = findQualified(imported.path() + "." + name, unit, asValue);
            }
        }
        if (!found.isKnown() && library.namesExactly(name)) {
            return external(name);
        }
        if (!found.isKnown()
                && scope instanceof ClassDecl type
                && !reach.index().declaring(name).isEmpty()) {
            found = inherited(name, type, asValue);
        }
        return found.isKnown() || !Character.isUpperCase(name.charAt(0))
                ? found
                : byFullName("java.lang." + name, unit, asValue);
    }

    private Type inherited(String name, ClassDecl innermost, boolean asValue) {
        for (ClassDecl around = innermost; around != null; around = around.enclosingClass()) {
            for (Type ancestor : ancestry(Type.of(around, List.of()))) {
                ClassDecl nested =
                        ancestor.decl() == null ? null : choose(ancestor.decl().declared(name), asValue);
                if (nested != null) {
                    return Type.of(nested, List.of());
                }
            }
        }
        return Type.UNKNOWN;
    }

    /** A dotted name is absolute, or starts at something in scope: a type, or in Scala a package. */
    private Type findQualified(String name, Node scope, boolean asValue) {
        Unit unit = scope.unit();
        Type found = byFullName(name, unit, asValue);
        int dot = name.indexOf('.');
        if (found.isKnown() || dot < 0) {
            return found;
        }
        if (Character.isUpperCase(name.charAt(0))) {
            Type first = find(name.substring(0, dot), scope, true);
            if (!first.isKnown()) {
                return first;
            }
            return first.decl() != null
                    ? byFullName(first.name() + name.substring(dot), unit, asValue)
                    : external(first.name() + name.substring(dot));
        } else if (unit.language() == Language.SCALA) {
            found = byFullName(qualify(packageOf(unit), name), unit, asValue);
            for (Unit.Import imported : unit.imports()) {
                if (!found.isKnown()
                        && (imported.isWildcard() || imported.name().equals(name.substring(0, dot)))) {
                    found = byFullName(
                            imported.path() + (imported.isWildcard() ? "." + name : name.substring(dot)),
                            unit,
                            asValue);
                }
            }
        }
        return found;
    }

    /** The tables win over the project, so that the framework's own sources are read as it. */
    private Type byFullName(String name, Unit from, boolean asValue) {
        if (name.contains(".") && library.namesExactly(name)) {
            return external(name);
        }
        String simple = name.substring(name.lastIndexOf('.') + 1);
        ClassDecl namesake = null;
        for (String path : nearestFirst(
                reach.index().declaring(simple).stream()
                        .filter(path -> name.startsWith(reach.index().packageOf(path)))
                        .toList(),
                from)) {
            List<ClassDecl> classes = reach.unit(path).map(Unit::classes).orElse(List.of());
            ClassDecl found = choose(
                    classes.stream()
                            .filter(type -> type.name().equals(simple)
                                    && type.qualifiedName().equals(name))
                            .toList(),
                    asValue);
            // An alias in a package object is not in its companion's file.
            if (found != null && (asValue || found.kind() != ClassDecl.Kind.OBJECT)) {
                return Type.of(found, List.of());
            }
            namesake = namesake != null ? namesake : found;
        }
        if (namesake != null) {
            return Type.of(namesake, List.of());
        }
        // A name that the tables know needs no solver: callers fall back on it.
        boolean worthSolving = Character.isUpperCase(simple.charAt(0)) && !library.namesExactly(simple);
        return worthSolving && binaries.type(name) != null ? external(name) : Type.UNKNOWN;
    }

    /** A repository may hold a class several times, once for each version of the framework; a file means the copy nearest to it. */
    public static List<String> nearestFirst(List<String> paths, Unit from) {
        String own = from.file().path();
        return paths.size() < 2
                ? paths
                : paths.stream()
                        .sorted(Comparator.comparingInt(path -> -sharedLength(path, own)))
                        .toList();
    }

    public static int sharedLength(String one, String other) {
        int length = 0;
        while (length < one.length() && length < other.length() && one.charAt(length) == other.charAt(length)) {
            length++;
        }
        return length;
    }

    private static @Nullable ClassDecl choose(List<? extends Node> sameName, boolean asValue) {
        ClassDecl chosen = null;
        for (Node node : sameName) {
            if (node instanceof ClassDecl type
                    && (chosen == null || (type.kind() == ClassDecl.Kind.OBJECT) == asValue)) {
                chosen = type;
            }
        }
        return chosen;
    }

    static String packageOf(Unit unit) {
        return unit.classes().isEmpty() ? "" : unit.classes().get(0).shape().packageName();
    }

    private static String qualify(String packageName, String name) {
        return packageName.isEmpty() ? name : packageName + "." + name;
    }

    /** The type, then all its supertypes, nearest first. Cyclic inheritance ends where it repeats. */
    public List<Type> ancestry(Type type) {
        if (type.decl() == null && (!type.family().isEmpty() || binaries.type(type.name()) == null)) {
            return List.of(type);
        }
        return ancestries.get(type, () -> {
            List<Type> all = new ArrayList<>(List.of(type));
            for (int i = 0; i < all.size(); i++) {
                for (Type parent : supertypes(all.get(i))) {
                    if (all.stream()
                            .noneMatch(seen ->
                                    seen.decl() == parent.decl() && seen.name().equals(parent.name()))) {
                        all.add(parent);
                    }
                }
            }
            return all;
        });
    }

    /** The first of the type and its supertypes that a library table describes, else the type itself. */
    public Type asLibrary(Type type) {
        for (Type ancestor : ancestry(type)) {
            if (!ancestor.family().isEmpty()) {
                return ancestor;
            }
        }
        return type;
    }

    private List<Type> supertypes(Type type) {
        ClassDecl decl = type.decl();
        if (decl != null) {
            return type.args().isEmpty() || parents(decl).isEmpty()
                    ? parents(decl)
                    : resolveParents(decl, bindings(type));
        }
        Binaries.Compiled compiled = type.family().isEmpty() ? binaries.type(type.name()) : null;
        return compiled == null
                ? List.of()
                : compiled.supertypes().stream()
                        .map(parent -> resolveExternal(parent, bindings(type)))
                        .toList();
    }

    private List<Type> parents(ClassDecl decl) {
        return parents.get(decl, () -> resolveParents(decl, Map.of()));
    }

    private List<Type> resolveParents(ClassDecl decl, Map<String, Type> bound) {
        return decl.shape().supertypes().stream()
                .filter(parent ->
                        decl.kind() != ClassDecl.Kind.ALIAS || !parent.name().equals(decl.name()))
                .map(parent -> resolve(parent, decl, bound))
                .toList();
    }

    /** The type's arguments, by the names of its parameters. */
    Map<String, Type> bindings(Type type) {
        Binaries.Compiled compiled = type.decl() == null && !type.args().isEmpty() ? binaries.type(type.name()) : null;
        List<String> names = type.decl() != null
                ? type.decl().shape().typeParameters()
                : compiled != null ? compiled.typeParameters() : List.of();
        Map<String, Type> bound = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            bound.put(names.get(i), type.arg(i));
        }
        return bound;
    }

    public boolean isSubclass(ClassDecl sub, ClassDecl parent) {
        return ancestry(Type.of(sub, List.of())).stream().anyMatch(ancestor -> ancestor.decl() == parent);
    }

    /** Whether the type's values are a few named constants. */
    public boolean isEnum(Type type) {
        ClassDecl decl = type.decl();
        if (decl == null) {
            Binaries.Compiled compiled = type.family().isEmpty() ? binaries.type(type.name()) : null;
            return (compiled != null && compiled.isEnum()) || type.name().endsWith(".Value");
        }
        return decl.kind() == ClassDecl.Kind.ENUM
                || decl.kind() == ClassDecl.Kind.OBJECT
                || (decl.is(Modifier.SEALED)
                        && decl.unit().classes().stream()
                                .allMatch(other -> other == decl
                                        || other.kind() == ClassDecl.Kind.OBJECT
                                        || !isSubclass(other, decl)));
    }

    /** Whether a class on the classpath, with its supertypes, has been read for this type. */
    public boolean isCompiled(Type type) {
        return type.family().isEmpty() && binaries.type(type.name()) != null;
    }
}
