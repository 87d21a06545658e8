package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.FunctionTypes;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows calls into the project's code. */
public final class Calls {
    /** Past this many frames a routine is not entered again, which keeps recursion and diamonds linear. */
    private static final int MAX_FRAMES = 48;

    /** Every step of a job goes through the same few methods of a dataset's wrapper. */
    private static final int MAX_FRAMES_OF_WRAPPER = 1000;

    private static final int MAX_IMPLEMENTATIONS = 6;

    private record Entry(Closure callee, Site call) {}

    private record Budget(Routine routine, @Nullable Frame task) {}

    private final Flow flow;
    private final Map<Entry, Frame> frames = new HashMap<>();
    private final Map<Budget, Integer> spent = new HashMap<>();
    private final Memo<Site, List<Frame>> callees = new Memo<>(List.of());

    Calls(Flow flow) {
        this.flow = flow;
    }

    /** The arguments of a call or a {@code new}. */
    public static Call.Arguments written(Node call) {
        return call instanceof New made
                ? made.arguments()
                : call instanceof Call named ? named.arguments() : Call.Arguments.NONE;
    }

    /** A frame for each of the project's routines that the node may run. Empty where the code is not in sight. */
    public List<Frame> callees(Site site) {
        return site.node() instanceof Call || site.node() instanceof New
                ? callees.get(site, () -> findCallees(site))
                : List.of();
    }

    private List<Frame> findCallees(Site site) {
        Symbols symbols = flow.symbols();
        ClassDecl made = symbols.constructed(site.node());
        if (made != null) {
            return enterAll(List.of(constructor(made, site)), site, written(site.node()));
        }
        if (!(site.node() instanceof Call call) || symbols.isMethodValue(call)) {
            return List.of();
        }
        Method method = symbols.method(call);
        if (method != null) {
            return flow.limits().isBeyond(method, call)
                    ? List.of()
                    : enterAll(dispatch(method, site), site, Overloads.arguments(call, method));
        }
        Site function = invokedFunction(site);
        return function == null
                ? List.of()
                : enterAll(
                        closures(
                                flow.origins().held(function, function.node() == call),
                                call.args().size()),
                        site,
                        call.arguments());
    }

    /** The function value in {@code f(x)}, {@code f.call(x)} or {@code f.apply(x)}. */
    private @Nullable Site invokedFunction(Site site) {
        Call call = (Call) site.node();
        Variable variable = flow.symbols().variable(call);
        if (variable != null) {
            return call.style() == Call.Style.INVOKE
                            && call.language().hasUniformAccess()
                            && !flow.symbols().typeOf(variable).isCollection()
                    ? site
                    : null;
        }
        return call.receiver() != null && flow.symbols().hasTrait(call, MethodTrait.INVOKES)
                ? site.at(call.receiver())
                : null;
    }

    private Closure constructor(ClassDecl type, Site creation) {
        Site self = creation.node() instanceof New made && made.delegates()
                ? flow.origins().self(requireNonNull(made.enclosingClass()), creation.frame())
                : creation;
        return new Closure(
                Overloads.constructor(type, written(creation.node()).values(), flow.symbols()),
                creation.frame().at(requireNonNull(type.parent())),
                self);
    }

    private List<Closure> dispatch(Method method, Site site) {
        Call call = (Call) site.node();
        if (!(method.parent() instanceof ClassDecl owner)) {
            return List.of(new Closure(method, site.frame().at(requireNonNull(method.parent())), null));
        }
        Site self = method.is(Modifier.STATIC)
                ? Site.anywhere(owner)
                : flow.origins().receiver(site);
        boolean isFixed = method.is(Modifier.STATIC)
                || method.is(Modifier.PRIVATE)
                || (call.receiver() instanceof This written && written.isSuper());
        boolean isOwn = call.receiver() == null || call.receiver() instanceof This;
        Set<Closure> targets = new LinkedHashSet<>();
        // Looking for the receiver's class can parse many files, so it is done only where it may well matter.
        if (!isFixed && (method.body() == null || isOwn)) {
            for (Site origin : flow.origins().of(self)) {
                ClassDecl type = classOf(origin);
                Method own = type == null ? null : flow.symbols().implementation(type, method);
                if (own != null) {
                    targets.add(new Closure(own, origin.frame().at(requireNonNull(own.parent())), self));
                }
            }
        }
        if (targets.isEmpty() && method.body() != null) {
            return List.of(new Closure(method, site.frame().at(owner), self));
        }
        if (targets.isEmpty()) {
            for (ClassDecl subclass : implementations(owner)) {
                Method own = flow.symbols().implementation(subclass, method);
                if (own != null) {
                    targets.add(new Closure(own, Frame.ANY, self));
                }
            }
        }
        return targets.size() > MAX_IMPLEMENTATIONS ? List.of() : List.copyOf(targets);
    }

    /** The subclasses of a type, unless it is so widely used that the search costs more than it can tell. */
    public List<ClassDecl> implementations(ClassDecl type) {
        if (flow.limits().isWidelyUsed(type) && !flow.symbols().framework().isMirroredBy(type)) {
            return List.of();
        }
        List<ClassDecl> found = flow.references().subclasses(type);
        return flow.references().sawAllOf(type) ? found : List.of();
    }

    /** The project's class that an origin is an instance of: exactly, or else as declared. */
    public @Nullable ClassDecl classOf(Site origin) {
        if (origin.node() instanceof ClassDecl type) {
            return type;
        }
        ClassDecl made = flow.symbols().constructed(origin.node());
        return made != null || origin.node() instanceof Routine
                ? made
                : flow.symbols().typeOf(origin.node()).decl();
    }

    /** What an expression that stands for a function can be: lambdas, method values and function objects. */
    public List<Closure> functions(Site function, int arity) {
        // Scala's `set.contains`: nothing but its place says that this is a function.
        if (function.node() instanceof Call call
                && call.style() == Call.Style.NAME
                && call.language().hasUniformAccess()
                && flow.symbols().target(call) instanceof Target.Listed listed
                && !listed.signature().has(MethodTrait.PART)
                && !flow.symbols().typeOf(call).isCollection()) {
            return List.of(new Closure(flow.symbols().expand(call, arity), function.frame(), null));
        }
        return closures(flow.origins().of(function), arity);
    }

    private List<Closure> closures(List<Site> origins, int arity) {
        List<Closure> found = new ArrayList<>();
        for (Site origin : origins) {
            if (origin.node() instanceof Lambda lambda) {
                found.add(new Closure(lambda, origin.frame(), null));
            } else if (origin.node() instanceof Call call && flow.symbols().isMethodValue(call)) {
                found.add(new Closure(flow.symbols().expand(call, arity), origin.frame(), null));
            } else {
                found.addAll(methods(origin, FunctionTypes.ENTRY_POINTS, arity).stream()
                        .limit(1)
                        .toList());
            }
        }
        return found;
    }

    /** Those of the named methods that an object has bodies for. */
    public List<Closure> methods(Site origin, List<String> names, int arity) {
        ClassDecl type = classOf(origin);
        List<Closure> found = new ArrayList<>();
        for (int i = 0; type != null && i < names.size(); i++) {
            Method method = flow.symbols().implementation(type, names.get(i), arity);
            if (method != null) {
                found.add(new Closure(method, origin.frame().at(requireNonNull(type.parent())), origin));
            }
        }
        return found;
    }

    /** Frames for the function in one of a library call's arguments, with its parameters left open. */
    public List<Frame> callbacks(Site call, Node function, int arity) {
        return enterAll(functions(call.at(function), arity), call, null);
    }

    /** Frames for the functions that a table says the call takes. */
    public List<Frame> callbacks(Site site) {
        List<Frame> found = new ArrayList<>();
        Signature signature = flow.symbols().signature(site.node());
        List<Node> args = written(site.node()).values();
        for (int i = 0; signature != null && i < args.size(); i++) {
            Signature.FunctionSlot slot = signature.slot(i, args.size());
            if (slot != null) {
                found.addAll(callbacks(site, args.get(i), slot.parameters().size()));
            }
        }
        return found;
    }

    /** The frame in which a Java constructor runs its class's field initializers. */
    Frame initializing(ClassDecl type, Frame constructor) {
        Site creation = requireNonNull(constructor.call());
        Closure body = new Closure(type, creation.frame().at(requireNonNull(type.parent())), constructor.self(type));
        return frames.computeIfAbsent(
                new Entry(body, creation), key -> new Frame(body, creation, Call.Arguments.NONE, false));
    }

    /** A frame for a function that the call has run in another process. */
    public Frame remote(Closure function, Site call) {
        return new Frame(function, call, null, true);
    }

    /** What a frame's routine can return. */
    public static List<Site> results(Frame frame) {
        return frame.routine().results().stream()
                .map(result -> new Site(result, frame))
                .toList();
    }

    private List<Frame> enterAll(List<Closure> targets, Site call, Call.@Nullable Arguments arguments) {
        List<Frame> entered = new ArrayList<>();
        for (Closure target : targets) {
            if (flow.limits().isBeyond(target.routine(), call.node())) {
                continue;
            }
            Entry entry = new Entry(target, call);
            boolean isNew = !frames.containsKey(entry);
            if (!isNew
                    || (!isRecursing(target.routine(), call)
                            && spent.merge(
                                            new Budget(
                                                    target.routine(),
                                                    call.frame().task()),
                                            1,
                                            Integer::sum)
                                    <= framesFor(target.routine()))) {
                entered.add(frames.computeIfAbsent(entry, key -> new Frame(target, call, arguments, false)));
            }
        }
        return entered;
    }

    private int framesFor(Routine routine) {
        return routine.parent() instanceof ClassDecl owner
                        && flow.symbols().framework().isMirroredBy(owner)
                ? MAX_FRAMES_OF_WRAPPER
                : MAX_FRAMES;
    }

    /** Direct recursion only; the budget ends longer cycles. */
    private static boolean isRecursing(Routine routine, Site call) {
        Site caller = call.frame().call();
        return call.frame().runs(routine) && caller != null && caller.frame().runs(routine);
    }
}
