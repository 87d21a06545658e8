package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the flags, modes and options that decide a branch. Unlike {@link Constants} it knows null, and it trusts
 * nothing that can be assigned: a framework may set such a field from the command line.
 */
final class FixedValues {
    /** What is known of a value that is no literal. */
    enum State {
        NULL,
        /** {@code None}, or an empty option or collection that cannot grow. */
        EMPTY,
        /** An option with a value. */
        PRESENT,
        /** Some object that is not null. */
        OBJECT
    }

    private static final Set<String> EMPTY_VALUES = Texts.wordSet("None Nil emptyList emptySet emptyMap");
    private static final Set<String> FIXED_CONTAINERS = Texts.wordSet("Option Optional Seq List Vector Array");

    private final Flow flow;
    private final Symbols symbols;
    private final Memo<Site, Optional<Object>> values = new Memo<>(Optional.empty());

    FixedValues(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** A literal's value, a {@link State}, or the {@link Branch.Name} of an enum's constant or a Scala object. */
    Optional<Object> of(Site site) {
        return values.get(site, () -> evaluate(site));
    }

    boolean is(Site site, Object value) {
        return of(site).filter(value::equals).isPresent();
    }

    private Optional<Object> evaluate(Site site) {
        Node node = site.node();
        if (node instanceof Literal literal) {
            return Optional.of(Objects.requireNonNullElse(literal.value(), State.NULL));
        } else if (node instanceof Cast cast) {
            return of(site.at(cast.value()));
        } else if (node instanceof Variable variable) {
            return local(variable, site);
        } else if (node instanceof Block block && block.children().size() == 1 && block.result() != null) {
            return of(site.at(block.children().get(0)));
        } else if (node instanceof New || node instanceof Lambda) {
            return Optional.of(State.OBJECT);
        }
        return node instanceof Call call ? call(call, site) : Optional.empty();
    }

    private Optional<Object> call(Call call, Site site) {
        Variable variable = symbols.variable(call);
        if (variable != null) {
            if (symbols.appliesVariable(call)) {
                return Optional.empty();
            }
            return variable.isField() ? field(variable, site) : of(site.at(variable));
        }
        if (symbols.target(call) instanceof Target.Named named
                && isObject(named.type().decl())) {
            return call.args().isEmpty() ? Optional.of(new Branch.Name(call.name())) : Optional.empty();
        }
        Method method = symbols.method(call);
        if (method != null) {
            return isGetter(method) ? returnedBy(site) : Optional.empty();
        }
        return container(call).or(() -> operator(call, site));
    }

    private static boolean isObject(@Nullable ClassDecl type) {
        return type != null && type.kind() == ClassDecl.Kind.OBJECT;
    }

    /** One expression, in a method that no subclass out of sight replaces. */
    private static boolean isGetter(Method method) {
        return method.results().size() == 1 && (method.is(Modifier.STATIC) || method.is(Modifier.PRIVATE));
    }

    private Optional<Object> returnedBy(Site call) {
        return common(flow.calls().callees(call).stream()
                .flatMap(callee -> Calls.results(callee).stream())
                .toList());
    }

    private Optional<Object> container(Call call) {
        String owner = call.receiver() instanceof Call named && symbols.variable(named) == null ? named.name() : "";
        boolean makesEmpty =
                call.name().equals("empty") ? FIXED_CONTAINERS.contains(owner) : EMPTY_VALUES.contains(call.name());
        if (makesEmpty && call.args().isEmpty()) {
            return Optional.of(State.EMPTY);
        }
        boolean makesPresent = call.name().equals("Some")
                || (owner.equals("Optional") && call.name().equals("of"));
        return makesPresent ? Optional.of(State.PRESENT) : Optional.empty();
    }

    private Optional<Object> local(Variable variable, Site declared) {
        if (variable.assignments().stream().anyMatch(Assign::isPlain)
                || (!variable.assignments().isEmpty() && !variable.is(Modifier.FINAL))
                || variable.is(Modifier.VARARGS)) {
            return Optional.empty();
        }
        if (!(variable.parent() instanceof Routine routine)) {
            Node value = variable.initializer();
            return value == null ? Optional.empty() : of(declared.at(value));
        }
        if (declared.frame().runs(routine)) {
            return Optional.ofNullable(declared.frame().argument(variable)).flatMap(this::of);
        }
        return routine instanceof Method method ? fromEveryCaller(variable, method) : Optional.empty();
    }

    private Optional<Object> fromEveryCaller(Variable parameter, Method method) {
        if (method.isConstructor() || !flow.limits().isWorthTracing(parameter, method)) {
            return Optional.empty();
        }
        List<Site> given = new ArrayList<>();
        for (Node caller : flow.references().callers(method)) {
            if (!(caller instanceof Call call) || symbols.isMethodValue(call)) {
                return Optional.empty();
            }
            Node argument = Overloads.argumentFor(parameter, Overloads.arguments(call, method));
            Node value = argument != null ? argument : parameter.initializer();
            if (value == null) {
                return Optional.empty();
            }
            given.add(Site.anywhere(value));
        }
        return flow.references().sawAllOf(method) ? common(given) : Optional.empty();
    }

    private Optional<Object> field(Variable field, Site read) {
        ClassDecl owner = requireNonNull(field.enclosingClass());
        if (field.is(Modifier.STATIC) && isConstantOf(field, owner)) {
            return Optional.of(new Branch.Name(field.name()));
        }
        if (!field.is(Modifier.FINAL)) {
            return Optional.empty();
        }
        if (field.is(Modifier.STATIC)) {
            // The fields of an `App` are null in a process that has not run it, whatever they are declared with.
            return Optional.ofNullable(field.initializer())
                    .flatMap(value -> of(Site.anywhere(value)))
                    .filter(value -> value != State.OBJECT);
        }
        List<Site> objects = flow.origins().of(flow.origins().receiver(read));
        boolean isMadeInSight =
                objects.size() == 1 && symbols.constructed(objects.get(0).node()) == owner;
        return isMadeInSight && !field.is(Modifier.TRANSIENT) ? constructed(field, objects.get(0)) : Optional.empty();
    }

    private boolean isConstantOf(Variable field, ClassDecl type) {
        if (field.initializer() instanceof Call made && made.name().equals("Value")) {
            return type.shape().supertypes().stream()
                    .anyMatch(parent -> parent.simpleName().equals("Enumeration"));
        }
        return type.kind() == ClassDecl.Kind.ENUM
                && symbols.typeOf(field).decl() == type
                && !(field.initializer() instanceof Call);
    }

    private Optional<Object> constructed(Variable field, Site creation) {
        List<Site> given = new ArrayList<>();
        for (Frame constructor : flow.calls().callees(creation)) {
            if (field.parameterIndex() >= 0) {
                Optional.ofNullable(
                                constructor.runs(requireNonNull(field.enclosingClass()))
                                        ? constructor.argument(field)
                                        : null)
                        .ifPresent(given::add);
            } else if (field.initializer() != null) {
                given.add(new Site(field.initializer(), constructor.at(field)));
            }
            flow.references().assignments(field).stream()
                    .filter(assign -> assign.routine() == constructor.routine())
                    .forEach(assign -> given.add(new Site(assign.value(), constructor)));
        }
        return common(given);
    }

    private Optional<Object> common(List<Site> sites) {
        Optional<Object> first = sites.isEmpty() ? Optional.empty() : of(sites.get(0));
        return first.filter(value -> sites.stream().allMatch(site -> is(site, value)));
    }

    private Optional<Object> operator(Call call, Site site) {
        if (call.receiver() == null || call.args().size() > 1) {
            return call.name().equals("Option") && call.args().size() == 1
                    ? of(site.at(call.args().get(0))).filter(State.NULL::equals).map(nothing -> State.EMPTY)
                    : Optional.empty();
        }
        Site left = site.at(call.receiver());
        if (call.args().isEmpty()) {
            return switch (call.name()) {
                case "unary_!" -> not(of(left));
                case "isEmpty" -> isEmpty(left);
                case "isDefined", "isPresent", "nonEmpty" -> not(isEmpty(left));
                default -> Optional.empty();
            };
        }
        Site right = site.at(call.args().get(0));
        return switch (call.name()) {
            case "&&" -> logical(left, right, false);
            case "||" -> logical(left, right, true);
            case "==", "eq", "equals" -> equal(left, right);
            case "!=", "ne" -> not(equal(left, right));
            case "<", ">", "<=", ">=" -> ordered(call.name(), left, right);
            case "exists", "contains" -> is(left, State.EMPTY) ? Optional.of(false) : Optional.empty();
            case "isNull" -> isNull(right);
            case "nonNull" -> not(isNull(right));
            case "ofNullable" -> is(right, State.NULL) ? Optional.of(State.EMPTY) : Optional.empty();
            default -> Optional.empty();
        };
    }

    private static Optional<Object> not(Optional<Object> value) {
        return value.filter(Boolean.class::isInstance).map(Boolean.FALSE::equals);
    }

    private Optional<Object> isNull(Site site) {
        return of(site).map(State.NULL::equals);
    }

    private Optional<Object> isEmpty(Site site) {
        return of(site).filter(value -> value == State.EMPTY || value == State.PRESENT)
                .map(State.EMPTY::equals);
    }

    /** @param deciding the value of one operand that settles the result */
    private Optional<Object> logical(Site left, Site right, boolean deciding) {
        if (is(left, deciding) || is(right, deciding)) {
            return Optional.of(deciding);
        }
        return is(left, !deciding) && is(right, !deciding) ? Optional.of(!deciding) : Optional.empty();
    }

    private Optional<Object> equal(Site left, Site right) {
        return of(right).flatMap(other -> of(left).flatMap(one -> areEqual(one, other)));
    }

    static Optional<Object> areEqual(Object one, Object other) {
        if (one == State.NULL || other == State.NULL) {
            return Optional.of(one.equals(other));
        }
        if (one instanceof State && other instanceof State) {
            boolean isKnown =
                    (one == State.EMPTY || other == State.EMPTY) && one != State.OBJECT && other != State.OBJECT;
            return isKnown ? Optional.of(one.equals(other)) : Optional.empty();
        }
        return one.getClass() == other.getClass() ? Optional.of(one.equals(other)) : Optional.empty();
    }

    private Optional<Object> ordered(String operator, Site left, Site right) {
        if (!(of(right).orElse(null) instanceof Long other) || !(of(left).orElse(null) instanceof Long one)) {
            return Optional.empty();
        }
        int order = Long.compare(one, other);
        return Optional.of(order == 0 ? operator.endsWith("=") : operator.startsWith("<") == (order < 0));
    }
}
