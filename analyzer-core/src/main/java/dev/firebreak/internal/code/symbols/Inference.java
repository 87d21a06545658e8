package dev.firebreak.internal.code.symbols;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Works out types from declarations, initializers, library tables and the calls that lambdas are passed to. */
final class Inference {
    private static final Set<String> COMPARISONS = Texts.wordSet("== != < > <= >= && || unary_!");

    private final Symbols symbols;
    private final TypeNames names;
    private final Templates templates;

    Inference(Symbols symbols, TypeNames names) {
        this.symbols = symbols;
        this.names = names;
        this.templates = new Templates(symbols, names);
    }

    Type typeOf(Node node) {
        if (node instanceof Call call) {
            return ofCall(call);
        } else if (node instanceof Variable variable) {
            return ofVariable(variable);
        } else if (node instanceof Literal literal) {
            Object value = literal.value();
            return value instanceof String
                    ? Type.STRING
                    : value instanceof Boolean ? Type.BOOLEAN : value == null ? Type.UNKNOWN : Numbers.of(literal);
        } else if (node instanceof New made) {
            return ofNew(made);
        } else if (node instanceof Cast cast) {
            Type written = names.resolve(cast.type(), cast);
            return written.isKnown() && written.family().isEmpty() ? written : written.or(symbols.typeOf(cast.value()));
        } else if (node instanceof This self) {
            ClassDecl owner = self.owner();
            List<Type> ancestry = owner == null ? List.of(Type.UNKNOWN) : names.ancestry(Type.of(owner, List.of()));
            return ancestry.stream().skip(self.isSuper() ? 1 : 0).findFirst().orElse(Type.UNKNOWN);
        } else if (node instanceof Method method) {
            return method.header().type().isWritten()
                    ? names.resolve(method.header().type(), method)
                    : common(method.results());
        } else if (node instanceof Block block) {
            return block.result() == null ? Type.UNKNOWN : symbols.typeOf(block.result());
        }
        return node instanceof Branch branch
                ? common(branch.arms())
                : node instanceof Try attempt ? common(attempt.outcomes()) : Type.UNKNOWN;
    }

    private Type common(List<Node> alternatives) {
        Type type = Type.UNKNOWN;
        for (Node alternative : alternatives) {
            if (type.isKnown()
                    && (type.family().isEmpty()
                            || type.isScalar()
                            || type.arg(0).isKnown())) {
                break;
            }
            type = type.or(symbols.typeOf(alternative));
        }
        return type;
    }

    private Type ofNew(New made) {
        if (made.body() != null) {
            return Type.of(made.body(), List.of());
        }
        Type type = names.resolve(made.type(), made);
        if (made.type().simpleName().startsWith("Tuple")) {
            return Type.library(made.type().simpleName(), "Tuple")
                    .withArgs(made.args().stream().map(symbols::typeOf).toList())
                    .or(type);
        }
        if (type.isCollection() && made.type().args().isEmpty() && made.args().size() == 1) {
            Type copied = symbols.typeOf(made.args().get(0));
            return copied.isCollection() ? type.withArgs(copied.args()) : type;
        }
        return type;
    }

    private Type ofVariable(Variable variable) {
        Node initializer = variable.initializer();
        if (variable.header().type().isWritten()) {
            return names.resolve(variable.header().type(), variable);
        }
        if (initializer != null) {
            return symbols.typeOf(initializer);
        }
        if (variable.parent() instanceof Loop loop) {
            return symbols.libraryTypeOf(loop.head()).arg(0);
        }
        if (!(variable.parent() instanceof Lambda lambda)) {
            return Type.UNKNOWN;
        }
        List<Type> expected = expectedParameters(lambda.written());
        if (lambda.parameters().size() == 1 && expected.size() > 1) {
            return Type.library("Tuple" + expected.size(), "Tuple").withArgs(expected);
        }
        // Scala 3 spreads a tuple over a lambda's parameters.
        List<Type> given = expected.size() == 1
                        && lambda.parameters().size() > 1
                        && expected.get(0).is("Tuple")
                ? expected.get(0).args()
                : expected;
        return variable.parameterIndex() < given.size() ? given.get(variable.parameterIndex()) : Type.UNKNOWN;
    }

    /** The parameter types that a function's place asks for. */
    private List<Type> expectedParameters(Node function) {
        Node place = function.parent();
        if (place instanceof Block || place instanceof Branch) {
            return expectedParameters(place);
        } else if (place instanceof Cast cast) {
            return FunctionTypes.parameters(names.resolve(cast.type(), cast));
        } else if (place instanceof Variable variable
                && variable.header().type().isWritten()) {
            return FunctionTypes.parameters(symbols.typeOf(variable));
        } else if (place instanceof Call call && call.args().contains(function)) {
            return expectedByCall(call, function);
        }
        Routine returning = place instanceof Jump jump ? jump.leaves() : place instanceof Method method ? method : null;
        return returning instanceof Method method && method.header().type().isWritten()
                ? FunctionTypes.parameters(symbols.typeOf(method))
                : List.of();
    }

    private List<Type> expectedByCall(Call call, Node function) {
        Call first = call;
        while (first.style() == Call.Style.CONTINUED && first.receiver() instanceof Call earlier) {
            first = earlier;
        }
        Method method = symbols.method(first);
        if (method != null) {
            Variable parameter = Overloads.parameterFor(function, Overloads.arguments(first, method), method);
            return parameter == null ? List.of() : FunctionTypes.parameters(symbols.typeOf(parameter));
        }
        return symbols.target(call) instanceof Target.Listed listed
                ? templates.parameters(listed, call, call.args().indexOf(function))
                : List.of();
    }

    private Type ofCall(Call call) {
        if (call.style() == Call.Style.BUILT_IN) {
            return ofBuiltIn(call);
        }
        if (call.style() == Call.Style.CONTINUED && symbols.continuesMethod(call)) {
            return symbols.typeOf(requireNonNull(call.receiver()));
        }
        Target target = symbols.target(call);
        if (target == Target.NOTHING && COMPARISONS.contains(call.name())) {
            return Type.BOOLEAN;
        }
        Type type = ofTarget(target, call);
        if (target instanceof Target.Listed listed
                && listed.signature().has(MethodTrait.UNWRAPS)
                && !call.args().isEmpty()) {
            return ofTarget(symbols.applied(type, call), call);
        }
        return symbols.appliesVariable(call) ? applied(type, call) : type;
    }

    private Type applied(Type type, Call call) {
        Variable variable = requireNonNull(symbols.variable(call));
        if (!type.isKnown() && variable.initializer() instanceof Lambda lambda) {
            return common(lambda.results());
        }
        return type.is("Function") ? FunctionTypes.result(type) : ofTarget(symbols.applied(type, call), call);
    }

    private Type ofBuiltIn(Call call) {
        return switch (call.name()) {
            case "Array" -> Type.library("Array", "Seq", common(call.args()));
            case "$" -> names.external(symbols.framework().quotedNameType());
            case "spread" -> symbols.libraryTypeOf(call.args().get(0)).arg(0);
            default -> Type.UNKNOWN;
        };
    }

    private Type ofTarget(Target target, Call call) {
        if (target instanceof Target.Declared found) {
            return ofDeclared(found, call);
        } else if (target instanceof Target.Listed found) {
            return found.receiver().is("Function")
                    ? FunctionTypes.result(found.receiver())
                    : templates.result(found, call);
        } else if (target instanceof Target.Constructs found) {
            return Type.of(found.type(), List.of());
        }
        return target instanceof Target.Named found
                ? found.type()
                : target instanceof Target.Compiled found ? found.result() : Type.UNKNOWN;
    }

    private Type ofDeclared(Target.Declared found, Call call) {
        Node declaration = found.declaration();
        TypeRef written = ((Declaration) declaration).header().type();
        boolean generic =
                declaration instanceof Method method && !method.typeParameters().isEmpty();
        if (!written.isWritten() || (found.owner().args().isEmpty() && !generic)) {
            return symbols.typeOf(declaration);
        }
        Map<String, Type> bound = names.bindings(found.owner());
        if (declaration instanceof Method method) {
            for (int i = 0;
                    i
                            < Math.min(
                                    method.typeParameters().size(),
                                    call.arguments().types().size());
                    i++) {
                bound.put(
                        method.typeParameters().get(i),
                        names.resolve(call.arguments().types().get(i), call));
            }
            for (Variable parameter : generic ? method.parameters() : List.<Variable>of()) {
                Node argument = Overloads.argumentFor(parameter, Overloads.arguments(call, method));
                if (argument != null) {
                    unify(parameter.header().type(), () -> argumentType(argument), method.typeParameters(), bound);
                }
            }
        }
        return names.resolve(written, declaration, bound);
    }

    private Type argumentType(Node argument) {
        if (!(argument instanceof Lambda lambda)) {
            return symbols.typeOf(argument);
        }
        List<Type> parts =
                new ArrayList<>(Collections.nCopies(lambda.parameters().size(), Type.UNKNOWN));
        parts.add(common(lambda.results()));
        return Type.library("Function", "Function").withArgs(parts);
    }

    private static void unify(TypeRef pattern, Supplier<Type> actual, List<String> variables, Map<String, Type> bound) {
        if (variables.contains(pattern.name())
                && !bound.getOrDefault(pattern.name(), Type.UNKNOWN).isKnown()) {
            bound.put(pattern.name(), actual.get());
        }
        for (int i = 0; i < pattern.args().size(); i++) {
            int index = i;
            unify(
                    pattern.args().get(i),
                    () -> {
                        Type whole = actual.get();
                        return (whole.args().size() == 1 && pattern.args().size() == 2 ? whole.arg(0) : whole)
                                .arg(index);
                    },
                    variables,
                    bound);
        }
    }

    Type resultOf(Node function, int arity) {
        if (function instanceof Lambda lambda) {
            return common(lambda.results());
        } else if (function instanceof Cast cast) {
            return FunctionTypes.result(names.resolve(cast.type(), cast)).or(resultOf(cast.value(), arity));
        } else if (function instanceof Block block && block.result() != null) {
            return resultOf(block.result(), arity);
        } else if (function instanceof Call call
                && (symbols.isMethodValue(call)
                        || (call.style() == Call.Style.NAME
                                && symbols.variable(call) == null
                                && symbols.signature(call) != null))) {
            return common(symbols.expand(call, arity).results());
        }
        Type type = symbols.typeOf(function);
        Variable variable = symbols.variable(function);
        if (!type.isKnown() && variable != null && variable.initializer() instanceof Lambda lambda) {
            return common(lambda.results());
        }
        for (String entry : type.decl() == null ? List.<String>of() : FunctionTypes.ENTRY_POINTS) {
            Method method = symbols.implementation(requireNonNull(type.decl()), entry, arity);
            if (method != null && symbols.typeOf(method).isKnown()) {
                return symbols.typeOf(method);
            }
        }
        Type known = names.asLibrary(type);
        return known.is("Map") ? known.arg(0).arg(1) : FunctionTypes.result(known);
    }
}
