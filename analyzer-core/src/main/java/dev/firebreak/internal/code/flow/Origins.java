package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a value back through variables, fields, parameters, branches and helpers to where it is made: a literal, a
 * {@code new}, a lambda or a library call. Where the trail ends, the origin is the parameter or field itself, and for
 * an object known only as {@code this}, its class.
 */
public final class Origins {
    private static final int MAX_ORIGINS = 32;

    private final Flow flow;
    private final Memo<Site, List<Site>> origins = new Memo<>(List.of());
    private final FieldOrigins fields;
    private final Elements elements;

    Origins(Flow flow) {
        this.flow = flow;
        this.fields = new FieldOrigins(flow);
        this.elements = new Elements(flow);
    }

    public List<Site> of(Site site) {
        return origins.get(site, () -> {
            List<Site> found = distinct(find(site));
            // What so many callers pass to shared code says nothing of any one of them.
            return found.size() > MAX_ORIGINS ? List.of(site) : found;
        });
    }

    public List<Site> ofAll(List<Site> sites) {
        return sites.size() == 1
                ? of(sites.get(0))
                : distinct(sites.stream().flatMap(site -> of(site).stream()).toList());
    }

    /** @param ofVariable asks about the {@code xs} in Scala's {@code xs(i)}, which is no node of its own */
    public List<Site> held(Site site, boolean ofVariable) {
        Variable variable = ofVariable ? flow.symbols().variable(site.node()) : null;
        return variable == null ? of(site) : distinct(read(variable, site));
    }

    /** The values that a collection or option is made of, where the code lists them; else empty. */
    public List<Site> elements(Site collection) {
        return elements.of(of(collection));
    }

    /** What an object's field is given where it is declared, and by the assignments that count. */
    public List<Site> field(Variable field, Site owner, Predicate<Assign> counts) {
        List<Site> values = new ArrayList<>(fields.ofOne(field, owner, counts));
        values.removeIf(value -> value.node() == field && field.parameterIndex() < 0);
        return distinct(values);
    }

    private static List<Site> distinct(List<Site> sites) {
        return sites.size() < 2 ? sites : List.copyOf(new LinkedHashSet<>(sites));
    }

    /** The parts of a block, branch, cast or assignment that give its value; null for other nodes. */
    public static @Nullable List<Node> passedOn(Node node) {
        if (node instanceof Block block) {
            return block.result() == null ? List.of() : List.of(block.result());
        }
        if (node instanceof Branch branch) {
            return branch.arms();
        }
        if (node instanceof Try attempt) {
            return attempt.outcomes();
        }
        if (node instanceof Cast cast) {
            return List.of(cast.value());
        }
        if (node instanceof Assign assign && assign.isPlain()) {
            return List.of(assign.value());
        }
        return node instanceof Jump ? List.of() : null;
    }

    private List<Site> find(Site site) {
        Node node = site.node();
        List<Node> parts = passedOn(node);
        if (parts != null) {
            return ofAll(parts.stream().map(site::at).toList());
        }
        if (node instanceof This self && self.owner() != null) {
            return of(self(requireNonNull(self.owner()), site.frame()));
        }
        if (node instanceof Literal literal && literal.value() == null) {
            return List.of();
        }
        return node instanceof Call call ? ofCall(call, site) : List.of(site);
    }

    private List<Site> ofCall(Call call, Site site) {
        Symbols symbols = flow.symbols();
        Variable variable = symbols.variable(call);
        if (variable != null
                && !symbols.appliesVariable(call)
                && flow.calls().callees(site).isEmpty()) {
            return read(variable, site);
        }
        if (symbols.target(call) instanceof Target.Named named && named.type().decl() != null) {
            return List.of(Site.anywhere(named.type().decl()));
        }
        if (symbols.constructed(call) != null || symbols.isMethodValue(call)) {
            return List.of(site);
        }
        if (call.style() == Call.Style.CONTINUED && symbols.continuesMethod(call)) {
            return of(site.at(requireNonNull(call.receiver())));
        }
        List<Frame> callees = flow.calls().callees(site);
        if (!callees.isEmpty()) {
            return ofAll(callees.stream()
                    .flatMap(callee -> Calls.results(callee).stream())
                    .toList());
        }
        Method method = symbols.method(call);
        // Out of frames: what the method returns for any caller will do.
        if (method != null
                && method.body() != null
                && !site.frame().isRemote()
                && !flow.limits().isBeyond(method, call)) {
            return ofAll(method.results().stream().map(Site::anywhere).toList());
        }
        List<Site> taken = method != null && method.parameters().isEmpty()
                ? fields.implementing(method, site)
                : elements.taken(call, site);
        return taken.isEmpty() ? List.of(site) : taken;
    }

    private List<Site> read(Variable variable, Site site) {
        if (variable.isField()) {
            return fields.read(variable, site);
        }
        List<Site> found = new ArrayList<>();
        for (Node definition : Definitions.reaching(site.node(), variable, variable.assignments())) {
            found.addAll(definition == variable ? first(site.at(variable)) : of(site.at(definition)));
        }
        return found;
    }

    /** The value that a local or parameter starts with. */
    List<Site> first(Site declared) {
        Variable variable = (Variable) declared.node();
        List<Site> found;
        if (variable.parent() instanceof Routine routine) {
            Site argument = declared.frame().runs(routine) ? declared.frame().argument(variable) : null;
            if (argument != null) {
                return of(argument);
            }
            found = declared.frame().runs(routine) || !flow.limits().isWorthTracing(variable, routine)
                    ? List.of()
                    : fromAnyCaller(variable, routine, declared);
        } else if (variable.parent() instanceof Loop loop) {
            found = elements(declared.at(loop.head()));
        } else {
            return variable.initializer() != null
                    ? of(declared.at(variable.initializer()))
                    : variable.assignments().isEmpty() ? List.of(declared) : List.of();
        }
        return found.isEmpty() ? List.of(declared) : found;
    }

    private List<Site> fromAnyCaller(Variable parameter, Routine routine, Site declared) {
        List<Site> found = new ArrayList<>();
        int place = flow.uses().placeInFunction(parameter, routine);
        for (Node caller : flow.references().callers(routine)) {
            if (place < 0 || !(caller instanceof Call call && flow.symbols().isMethodValue(call))) {
                Call.Arguments arguments = caller instanceof Call call && routine instanceof Method method
                        ? Overloads.arguments(call, method)
                        : Calls.written(caller);
                Node given = Overloads.argumentFor(parameter, arguments);
                if (given != null || parameter.initializer() != null) {
                    found.addAll(of(Site.anywhere(given != null ? given : requireNonNull(parameter.initializer()))));
                }
            }
        }
        if (isSetByCopy(parameter, routine) || !flow.references().sawAllOf(routine)) {
            found.add(declared);
        }
        if (place < 0) {
            return found;
        }
        for (Use use : flow.uses().asFunction(routine, declared.frame())) {
            List<Node> args = Calls.written(use.consumer()).values();
            boolean invokes = use.role() == Use.Role.APPLIED
                    || (use.role() == Use.Role.RECEIVER
                            && flow.symbols().hasTrait(use.consumer(), MethodTrait.INVOKES));
            List<Site> given = invokes && place < args.size()
                    ? of(use.operand().at(args.get(place)))
                    : elements.passedTo(use, routine.parameters().get(place));
            found.addAll(given.isEmpty() ? List.of(declared) : given);
        }
        return found;
    }

    /** A case class's {@code copy} makes an object too, and options are often parsed into one that starts with defaults. */
    private boolean isSetByCopy(Variable parameter, Routine routine) {
        return routine instanceof ClassDecl type
                && type.is(Modifier.DATA)
                && Stream.concat(Stream.of(type), flow.references().callers(type).stream())
                        .map(Node::unit)
                        .distinct()
                        .flatMap(unit -> unit.mentions("copy").stream())
                        .anyMatch(copy -> Calls.written(copy).names().contains(parameter.name()));
    }

    /** The object whose member a call uses, written or not. */
    public Site receiver(Site member) {
        Call call = (Call) member.node();
        if (call.receiver() != null) {
            return member.at(call.receiver());
        }
        Target.Declared target = (Target.Declared) flow.symbols().target(call);
        return target.holder() == null
                ? Site.anywhere(requireNonNull(target.declaration().enclosingClass()))
                : self(target.holder(), member.frame());
    }

    public Site self(ClassDecl owner, Frame frame) {
        Site given = frame.self(owner);
        if (given != null) {
            return given;
        }
        return owner.parent() instanceof New anonymous
                ? new Site(anonymous, frame.at(anonymous))
                : Site.anywhere(owner);
    }
}
