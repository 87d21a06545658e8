package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.project.NameIndex;
import dev.firebreak.internal.code.project.Reach;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.symbols.TypeNames;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the mentions of a field and the callers of a routine, parsing only the files that can hold one. */
public final class References {
    /** A name in no more files than this is looked for in all of them; a commoner one only beside its class's name. */
    private static final int RARE_NAME_FILES = 12;

    private final Reach reach;
    private final Symbols symbols;
    private final SearchLimits limits;
    private final Set<Node> cutShort = new HashSet<>();
    private final Memo<Routine, List<Node>> callers = new Memo<>(List.of());
    private final Memo<Variable, List<Call>> mentions = new Memo<>(List.of());
    private final Memo<Variable, List<Assign>> assignments = new Memo<>(List.of());
    private final Memo<ClassDecl, List<ClassDecl>> subclasses = new Memo<>(List.of());

    References(Reach reach, Symbols symbols, SearchLimits limits) {
        this.limits = limits;
        this.reach = reach;
        this.symbols = symbols;
    }

    /** False where a search for its callers, mentions or subclasses has looked only in its own file, to bound the work. */
    public boolean sawAllOf(Node declaration) {
        return !cutShort.contains(
                declaration instanceof Method method && method.isConstructor() ? method.enclosingClass() : declaration);
    }

    /** Whether it is known to have none. */
    public boolean hasNoSubclass(ClassDecl type) {
        return subclasses(type).isEmpty() && sawAllOf(type);
    }

    /** Whether it is known to have none. */
    public boolean hasNoCaller(Routine routine) {
        return callers(routine).isEmpty() && sawAllOf(routine);
    }

    public List<Call> to(Variable variable) {
        if (!variable.isField()) {
            return variable.uses();
        }
        return mentions.get(variable, () -> mentionsIn(unitsSeeing(variable, variable.name()), variable));
    }

    /** For a field, those in its own file. */
    public List<Assign> assignments(Variable variable) {
        if (!variable.isField()) {
            return variable.assignments();
        }
        return assignments.get(
                variable,
                () -> variable.unit().mentions(variable.name()).stream()
                        .filter(mention -> mention.parent() instanceof Assign assign
                                && assign.target() == mention
                                && ((Call) mention).style() == Call.Style.NAME
                                && symbols.variable(mention) == variable)
                        .map(mention -> (Assign) requireNonNull(mention.parent()))
                        .toList());
    }

    private List<Call> mentionsIn(List<Unit> units, Variable field) {
        List<Call> found = new ArrayList<>();
        for (Unit unit : units) {
            for (Node mention : unit.mentions(field.name())) {
                if (mention instanceof Call call && symbols.variable(call) == field) {
                    found.add(call);
                }
            }
        }
        return found;
    }

    /** The calls, method values and {@code new} expressions that lead to a method or constructor. */
    public List<Node> callers(Routine routine) {
        return callers.get(routine, () -> {
            if (routine instanceof Method method && !method.isConstructor()) {
                return methodCallers(method);
            }
            ClassDecl type = routine instanceof ClassDecl declared ? declared : routine.enclosingClass();
            return routine instanceof Lambda || type == null ? List.of() : constructorCallers(type, routine);
        });
    }

    private List<Node> methodCallers(Method method) {
        List<Node> found = new ArrayList<>();
        boolean applied = method.name().equals("apply") && method.parent() instanceof ClassDecl;
        for (String name : applied
                ? List.of("apply", ((ClassDecl) requireNonNull(method.parent())).name())
                : List.of(method.name())) {
            for (Unit unit : unitsSeeing(method, name)) {
                for (Node mention : unit.mentions(name)) {
                    if (mention instanceof Call call && leadsTo(symbols.method(call), method)) {
                        found.add(call);
                    }
                }
            }
        }
        return found;
    }

    private boolean leadsTo(@Nullable Method target, Method method) {
        return target == method
                || (target != null
                        && target.parameters().size() == method.parameters().size()
                        && target.parent() instanceof ClassDecl base
                        && method.parent() instanceof ClassDecl owner
                        && base != owner
                        && !target.is(Modifier.STATIC)
                        && symbols.names().isSubclass(owner, base));
    }

    private List<Node> constructorCallers(ClassDecl type, Routine constructor) {
        return creations(type).stream()
                .filter(made -> Overloads.constructor(type, Calls.written(made).values(), symbols) == constructor)
                .toList();
    }

    /** The calls of any of a class's constructors. */
    public List<Node> creations(ClassDecl type) {
        List<Node> found = new ArrayList<>();
        for (Unit unit : unitsSeeing(type, type.name())) {
            for (Node mention : unit.mentions(type.name())) {
                ClassDecl made = mention instanceof New creation
                        ? symbols.names().resolve(creation.type(), creation).decl()
                        : symbols.constructed(mention);
                if (made == type) {
                    found.add(mention);
                }
            }
        }
        return found;
    }

    /** Direct and indirect. */
    public List<ClassDecl> subclasses(ClassDecl type) {
        return subclasses.get(type, () -> {
            Set<ClassDecl> found = new LinkedHashSet<>();
            for (Unit unit : unitsSeeing(type, type.name())) {
                for (ClassDecl other : unit.classes()) {
                    if (other != type
                            && other.shape().supertypes().stream()
                                    .anyMatch(parent -> parent.simpleName().equals(type.name()))
                            && symbols.names().isSubclass(other, type)) {
                        found.add(other);
                        found.addAll(subclasses(other));
                    }
                }
            }
            return List.copyOf(found);
        });
    }

    /** The classes that may be Serializable, and name a library's type as a direct supertype. */
    public List<ClassDecl> extending(String simpleName, Unit from) {
        List<String> paths = new ArrayList<>(reach.index().mentioning(simpleName));
        paths.retainAll(Set.copyOf(reach.index().mentioning("Serializable")));
        return reach.searched(TypeNames.nearestFirst(paths, from)).orElse(List.of()).stream()
                .flatMap(unit -> unit.classes().stream())
                .filter(type -> type.shape().supertypes().stream()
                        .anyMatch(parent -> parent.simpleName().equals(simpleName)))
                .toList();
    }

    /** The files that mention a name and can mean this declaration by it, its own first. */
    private List<Unit> unitsSeeing(Node declaration, String name) {
        Unit own = declaration.unit();
        boolean isLocal = !(declaration.parent() instanceof ClassDecl || declaration.parent() instanceof Unit);
        if (isLocal || name.isEmpty() || ((Declaration) declaration).is(Modifier.PRIVATE)) {
            return List.of(own);
        }
        NameIndex index = reach.index();
        List<String> paths = new ArrayList<>(index.mentioning(name));
        paths.remove(own.file().path());
        ClassDecl owner = declaration instanceof ClassDecl type ? type : requireNonNull(declaration.enclosingClass());
        if (paths.size() > RARE_NAME_FILES && owner != declaration) {
            Set<String> beside = new HashSet<>();
            for (Type ancestor : symbols.names().ancestry(Type.of(owner, List.of()))) {
                if (ancestor.decl() != null && (ancestor.decl() == owner || !limits.isWidelyUsed(ancestor.decl()))) {
                    beside.addAll(index.mentioning(ancestor.decl().name()));
                }
            }
            paths.retainAll(beside);
        }
        List<String> copies = index.declaring(owner.name()).stream()
                .filter(path -> index.packageOf(path).equals(owner.shape().packageName()))
                .toList();
        paths.removeIf(path -> copies.stream()
                .anyMatch(copy -> TypeNames.sharedLength(copy, path)
                                > TypeNames.sharedLength(own.file().path(), path)
                        && hasSameFileName(copy, own)));
        List<Unit> units = new ArrayList<>(List.of(own));
        reach.searched(TypeNames.nearestFirst(paths, own))
                .ifPresentOrElse(units::addAll, () -> cutShort.add(declaration));
        return units;
    }

    private static boolean hasSameFileName(String path, Unit unit) {
        return ("/" + unit.file().path()).endsWith("/" + path.substring(path.lastIndexOf('/') + 1));
    }

    /** Whether one file names a top-level declaration of another. */
    public boolean uses(Unit user, Unit used) {
        return reach.index().isUserOf(user.file().path(), used.file().path());
    }
}
