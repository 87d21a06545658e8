package dev.firebreak.internal.spark.merging;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Folds the arithmetic of a small function for given operands, as a compiler folds constants. It reads the tree and calls
 * nothing: a loop, or a statement whose effect it does not know, makes the whole result unknown.
 */
final class Evaluator {
    private static final int MAX_STEPS = 2000;

    private static final class Scope {
        private final Map<Variable, Value> locals = new HashMap<>();
        private final Value self;
        private @Nullable Value returned;

        Scope(Value self) {
            this.self = self;
        }
    }

    private final Flow flow;
    private final Symbols symbols;
    private final boolean truncates;
    private int steps;

    Evaluator(Flow flow, boolean truncates) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.truncates = truncates;
    }

    /** Whether it met something that leaves all its results in doubt. */
    boolean gaveUp() {
        return steps > MAX_STEPS;
    }

    private Value giveUp() {
        steps = MAX_STEPS + 1;
        return Value.UNKNOWN;
    }

    Value constant(Site expression) {
        Object known = flow.constants().value(expression).orElse(null);
        if (known != null) {
            return literal(known);
        }
        List<Site> origins = flow.origins().of(expression);
        boolean isPlain = origins.size() == 1
                && !(origins.get(0).node() instanceof Declaration)
                && symbols.variable(origins.get(0).node()) == null;
        // A collection that is filled after it is made is more than its `new` says.
        if (!isPlain
                || flow.uses().of(origins.get(0)).stream().anyMatch(use -> Mutation.at(use.site(), symbols) != null)) {
            return Value.UNKNOWN;
        }
        return value(origins.get(0).node(), new Scope(Value.UNKNOWN));
    }

    Value call(Routine routine, Value self, List<Value> arguments) {
        List<Variable> parameters = routine.parameters();
        // A case block takes its two arguments as a pair.
        List<Value> given = routine instanceof Lambda && parameters.size() == 1 && arguments.size() == 2
                ? List.of(tuple(arguments))
                : arguments;
        Node body = routine instanceof Lambda lambda
                ? lambda.body()
                : routine instanceof Method method ? method.body() : null;
        if (body == null || given.size() != parameters.size()) {
            return giveUp();
        }
        Scope scope = new Scope(self);
        for (int i = 0; i < given.size(); i++) {
            scope.locals.put(parameters.get(i), given.get(i));
        }
        Value last = value(body, scope);
        return scope.returned != null ? scope.returned : last;
    }

    private Value value(Node node, Scope scope) {
        if (++steps > MAX_STEPS) {
            return Value.UNKNOWN;
        }
        if (node instanceof Literal literal) {
            return literal(literal.value());
        } else if (node instanceof Call call) {
            return ofCall(call, scope);
        } else if (node instanceof Block block) {
            return ofBlock(block, scope);
        } else if (node instanceof Variable variable) {
            scope.locals.put(
                    variable, variable.initializer() == null ? Value.UNKNOWN : value(variable.initializer(), scope));
        } else if (node instanceof Jump jump && jump.kind() == Jump.Kind.RETURN) {
            scope.returned = jump.value() == null ? Value.UNKNOWN : value(jump.value(), scope);
        } else if (node instanceof Branch branch) {
            return ofBranch(branch, scope);
        } else if (node instanceof Assign assign) {
            return ofAssign(assign, scope);
        } else if (node instanceof New made) {
            return construct(made, values(made.args(), scope));
        } else if (node instanceof Cast cast) {
            return value(cast.value(), scope);
        } else if (node instanceof This) {
            return scope.self;
        } else if (!(node instanceof Lambda)) {
            return giveUp();
        }
        return Value.UNKNOWN;
    }

    private static Value literal(@Nullable Object value) {
        if (value instanceof Number number) {
            return Value.of(number.doubleValue());
        }
        if (value instanceof Boolean truth) {
            return new Value.Truth(truth);
        }
        return value == null || value.toString().contains(Constants.HOLE)
                ? Value.UNKNOWN
                : new Value.Text(value.toString());
    }

    private List<Value> values(List<Node> nodes, Scope scope) {
        List<Value> found = new ArrayList<>();
        nodes.forEach(node -> found.add(value(node, scope)));
        return found;
    }

    private Value ofBlock(Block block, Scope scope) {
        Value last = Value.UNKNOWN;
        for (Node statement : block.children()) {
            if (scope.returned == null && !symbols.hasTrait(statement, MethodTrait.PRINTS)) {
                last = value(statement, scope);
                if (statement instanceof Call call
                        && statement != block.result()
                        && symbols.method(call) == null
                        && last.equals(Value.UNKNOWN)) {
                    return giveUp();
                }
            }
        }
        return last;
    }

    private Value ofBranch(Branch branch, Scope scope) {
        List<Node> arms = branch.arms();
        if (value(branch.test(), scope) instanceof Value.Truth truth) {
            int taken = truth.holds() ? 0 : 1;
            return taken < arms.size() ? value(arms.get(taken), scope) : Value.UNKNOWN;
        }
        List<Node> working = arms.stream()
                .filter(arm -> arm.descendants().stream()
                        .noneMatch(node -> node instanceof Jump jump && jump.kind() == Jump.Kind.THROW))
                .toList();
        if (branch.isExhaustive()) {
            return working.size() == 1 ? value(working.get(0), scope) : giveUp();
        }
        return working.isEmpty() ? Value.UNKNOWN : giveUp();
    }

    private Value ofAssign(Assign assign, Scope scope) {
        if (!(assign.target() instanceof Call target)) {
            return giveUp();
        }
        Value given = value(assign.value(), scope);
        Value result =
                assign.isPlain() ? given : operate(assign.operator(), target, List.of(value(target, scope), given));
        Variable variable = symbols.variable(target);
        boolean isIndexed = !target.args().isEmpty();
        if (variable != null
                && !variable.isField()
                && !isIndexed
                && scope.locals.containsKey(variable)
                && !variable.is(Modifier.FINAL)) {
            scope.locals.put(variable, result);
        } else if (assign.operator().equals("++")
                && !isIndexed
                && result instanceof Value.Items
                && value(target, scope) instanceof Value.Parts buffer) {
            buffer.set("", result);
            return buffer;
        } else if (isIndexed
                && indexed(target, scope) instanceof Value.Parts cells
                && Value.text(value(target.args().get(0), scope)) != null) {
            cells.set(requireNonNull(Value.text(value(target.args().get(0), scope))), result);
        } else if (variable != null
                && variable.isField()
                && !isIndexed
                && receiver(target, scope) instanceof Value.Parts owner) {
            owner.set(variable.name(), result);
        } else {
            return giveUp();
        }
        return result;
    }

    private Value receiver(Call call, Scope scope) {
        return call.receiver() == null
                ? scope.self
                : symbols.typeOf(call.receiver()).isStatic() ? Value.UNKNOWN : value(call.receiver(), scope);
    }

    private Value indexed(Call call, Scope scope) {
        Variable variable = symbols.variable(call);
        return variable != null ? read(variable, call, scope) : receiver(call, scope);
    }

    private Value read(Variable variable, Call call, Scope scope) {
        Value local = scope.locals.get(variable);
        if (local != null) {
            return local;
        }
        if (variable.isField() && !variable.is(Modifier.STATIC) && receiver(call, scope) instanceof Value.Parts owner) {
            return owner.get(variable.name());
        }
        return call.args().isEmpty() ? constant(Site.anywhere(call)) : Value.UNKNOWN;
    }

    private Value ofCall(Call call, Scope scope) {
        Variable variable = symbols.variable(call);
        if (variable != null && call.args().isEmpty()) {
            return read(variable, call, scope);
        }
        Value receiver = indexed(call, scope);
        if (call.name().equals("isInstanceOf")) {
            call.args().forEach(bound -> scope.locals.put((Variable) bound, receiver));
            return receiver instanceof Value.Parts parts && parts.type() != null
                    ? new Value.Truth(true)
                    : Value.UNKNOWN;
        }
        List<Value> arguments = values(call.args(), scope);
        Method method = receiver instanceof Value.Parts parts && parts.type() != null && variable == null
                ? symbols.implementation(requireNonNull(parts.type()), call.name(), arguments.size())
                : null;
        method = method != null ? method : symbols.method(call);
        if (method != null && isOverloaded(method)) {
            return giveUp();
        }
        if (symbols.constructed(call) != null
                || symbols.hasTrait(call, MethodTrait.TUPLE)
                || symbols.hasTrait(call, MethodTrait.LITERAL)
                || (call.style() == Call.Style.BUILT_IN && call.name().equals("Array"))) {
            return construct(call, arguments);
        } else if (method != null) {
            return call(method, receiver, arguments);
        } else if (receiver instanceof Value.Parts parts
                && (variable != null || call.name().equals("apply"))
                && arguments.size() == 1) {
            return arguments.get(0) instanceof Value.Real index
                    ? parts.get(requireNonNull(Value.text(index)))
                    : Value.UNKNOWN;
        } else if (receiver instanceof Value.Parts parts && call.name().startsWith("_") && arguments.isEmpty()) {
            return parts.get(call.name());
        }
        return call.receiver() == null && symbols.signature(call) == null
                ? Value.UNKNOWN
                : ofLibrary(call, receiver, arguments);
    }

    /** The operands have no types to choose by. */
    private static boolean isOverloaded(Method method) {
        return method.parent() instanceof ClassDecl owner
                && owner.declared(method.name()).stream()
                        .anyMatch(other -> other != method
                                && other instanceof Method rival
                                && rival.parameters().size()
                                        == method.parameters().size());
    }

    private Value ofLibrary(Call call, Value receiver, List<Value> arguments) {
        Node subject = call.receiver();
        if (subject == null || symbols.typeOf(subject).isStatic()) {
            Signature row = symbols.signature(call);
            boolean isNumeric =
                    row != null && (row.family().equals("Math$") || row.family().equals("Number$"));
            return isNumeric
                    ? Arithmetic.apply(requireNonNull(row).name(), arguments, false, truncates)
                    : Value.UNKNOWN;
        }
        if (call.name().equals("copy") && receiver instanceof Value.Parts original) {
            return copy(original, call, arguments);
        }
        if (call.args().size() == 1 && call.args().get(0) instanceof Literal nothing && nothing.value() == null) {
            return receiver.equals(Value.UNKNOWN)
                    ? receiver
                    : new Value.Truth(call.name().equals("!="));
        }
        if (symbols.hasTrait(call, MethodTrait.GROWS_ALL)
                && isList(symbols.typeOf(subject))
                && arguments.size() == 1
                && receiver instanceof Value.Parts list) {
            Value all = Arithmetic.joined(list, arguments.get(0));
            list.set("", all);
            return all;
        }
        return operate(
                call.name(),
                subject,
                Stream.concat(Stream.of(receiver), arguments.stream()).toList());
    }

    private Value copy(Value.Parts original, Call call, List<Value> arguments) {
        ClassDecl type = symbols.typeOf(requireNonNull(call.receiver())).decl();
        if (type == null || !type.is(Modifier.DATA)) {
            return Value.UNKNOWN;
        }
        Value.Parts copy = new Value.Parts(type);
        for (Variable field : type.parameters()) {
            Node given = Overloads.argumentFor(field, call.arguments());
            copy.set(
                    field.name(),
                    given == null
                            ? original.get(field.name())
                            : arguments.get(call.args().indexOf(given)));
        }
        return copy;
    }

    private Value operate(String operator, Node subject, List<Value> operands) {
        Type type = symbols.libraryTypeOf(subject);
        if (isList(type) && operands.size() == 2 && List.of("++", ":::").contains(operator)) {
            return operator.equals("++")
                    ? Arithmetic.joined(operands.get(0), operands.get(1))
                    : Arithmetic.joined(operands.get(1), operands.get(0));
        }
        // On an unknown type a sign still means arithmetic, but a word such as `add` may mean anything.
        boolean isNumeric = type.isScalar()
                || (!type.isKnown()
                        && (!Character.isLetter(operator.charAt(0))
                                || List.of("min", "max").contains(operator)));
        return isNumeric ? Arithmetic.apply(operator, operands, type.is("String"), truncates) : Value.UNKNOWN;
    }

    private static boolean isList(Type type) {
        return type.is("Seq") && !type.simpleName().endsWith("Set");
    }

    private Value construct(Node made, List<Value> arguments) {
        ClassDecl type = symbols.constructed(made);
        Type library = symbols.typeOf(made);
        if (type != null) {
            return instance(type, Calls.written(made), arguments);
        }
        if (symbols.tupleParts(made) != null) {
            return tuple(arguments);
        }
        if (library.is("Number") && arguments.size() == 1) {
            return Arithmetic.numeral(arguments.get(0));
        }
        if (!isList(library)
                || (made instanceof New
                        && (library.simpleName().equals("Array")
                                || arguments.stream().anyMatch(Value.Real.class::isInstance)))) {
            return Value.UNKNOWN;
        }
        Value.Parts cells = new Value.Parts(null);
        if (library.simpleName().equals("Array")) {
            for (int i = 0; i < arguments.size(); i++) {
                cells.set(String.valueOf(i), arguments.get(i));
            }
        } else {
            boolean copies = arguments.size() == 1
                    && (made instanceof New
                            || symbols.typeOf(Calls.written(made).values().get(0))
                                    .isCollection());
            cells.set(
                    "",
                    copies
                            ? Arithmetic.joined(arguments.get(0), new Value.Items(List.of()))
                            : new Value.Items(arguments));
        }
        return cells;
    }

    private Value instance(ClassDecl type, Call.Arguments written, List<Value> arguments) {
        Routine constructor = Overloads.constructor(type, written.values(), symbols);
        Value.Parts object = new Value.Parts(type);
        Scope scope = new Scope(object);
        for (Node member : type.children()) {
            if (member instanceof Variable field && !field.is(Modifier.STATIC)) {
                Node given = field.parameterIndex() < 0 || constructor != type
                        ? null
                        : Overloads.argumentFor(field, written);
                object.set(
                        field.name(),
                        given != null
                                ? arguments.get(written.values().indexOf(given))
                                : field.initializer() != null ? value(field.initializer(), scope) : Value.UNKNOWN);
            } else if (!(member instanceof Declaration)) {
                return Value.UNKNOWN;
            }
        }
        if (constructor != type) {
            call(constructor, object, arguments);
        }
        return object;
    }

    private static Value tuple(List<Value> parts) {
        Value.Parts tuple = new Value.Parts(null);
        for (int i = 0; i < parts.size(); i++) {
            tuple.set("_" + (i + 1), parts.get(i));
        }
        return tuple;
    }
}
