package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses among declarations of one name, and pairs arguments with parameters. */
public final class Overloads {
    private Overloads() {}

    /** A method that is given to an operation such as {@code map} is its overload for one record, not that for a dataset. */
    static List<Node> forRecords(List<Node> candidates, Call call, Symbols symbols) {
        if (candidates.size() < 2
                || !call.args().isEmpty()
                || !(call.parent() instanceof Call taker)
                || taker.receiver() == call
                || !handsOutRecords(symbols.signature(taker))) {
            return candidates;
        }
        return candidates.stream()
                .filter(candidate -> !(candidate instanceof Method method)
                        || method.parameters().stream()
                                .noneMatch(parameter -> holdsData(symbols.typeOf(parameter), symbols)))
                .toList();
    }

    private static boolean handsOutRecords(@Nullable Signature row) {
        return row != null && row.traits().stream().anyMatch(Trait::handsOutRecords);
    }

    private static boolean holdsData(Type type, Symbols symbols) {
        return symbols.framework().dataFamilies().contains(type.family());
    }

    /** By the number of arguments, then by those of their types that are known. Null if none can take them. */
    static @Nullable Node choose(List<Node> candidates, Call call, Symbols symbols) {
        // A method passed as a function has no arguments yet.
        boolean open = call.style() == Call.Style.REFERENCE;
        List<Node> fitting = candidates.stream()
                .filter(candidate -> open
                        || !(candidate instanceof Method method)
                        || accepts(method, arguments(call, method).values().size()))
                .toList();
        return best(fitting, call.args(), symbols);
    }

    /** The constructor that takes these arguments; the class itself stands for its first or default one. */
    public static Routine constructor(ClassDecl type, List<Node> args, Symbols symbols) {
        List<Node> fitting = new ArrayList<>();
        if (!type.parameters().isEmpty() && accepts(type, args.size())) {
            fitting.add(type);
        }
        type.declared(Method.CONSTRUCTOR).stream()
                .filter(candidate -> accepts((Method) candidate, args.size()))
                .forEach(fitting::add);
        return best(fitting, args, symbols) instanceof Routine chosen ? chosen : type;
    }

    private static @Nullable Node best(List<Node> fitting, List<Node> args, Symbols symbols) {
        if (fitting.size() < 2) {
            return fitting.isEmpty() ? null : fitting.get(0);
        }
        return Collections.max(
                fitting,
                Comparator.comparingInt(
                        candidate -> candidate instanceof Routine routine ? score(routine, args, symbols) : 0));
    }

    private static boolean accepts(Routine routine, int count) {
        List<Variable> parameters = routine.parameters();
        long required = parameters.stream()
                .filter(parameter -> parameter.initializer() == null
                        && !parameter.is(Modifier.IMPLICIT)
                        && !parameter.is(Modifier.VARARGS))
                .count();
        return count >= required
                && (count <= parameters.size()
                        || parameters.stream().anyMatch(parameter -> parameter.is(Modifier.VARARGS)));
    }

    private static int score(Routine routine, List<Node> args, Symbols symbols) {
        int score = routine.parameters().size() == args.size() ? 1 : 0;
        for (int i = 0; i < Math.min(args.size(), routine.parameters().size()); i++) {
            Type wanted = symbols.typeOf(routine.parameters().get(i));
            Type given = args.get(i) instanceof Lambda ? Type.UNKNOWN : symbols.typeOf(args.get(i));
            if (!wanted.isKnown()) {
                // A type variable takes anything.
                score++;
            } else if (given.isKnown()) {
                score += fit(given, wanted, symbols);
                score += wanted.arg(0).isKnown() && wanted.arg(0).equals(given.arg(0)) ? 1 : 0;
            } else if (holdsData(wanted, symbols)) {
                // A dataset's type is seldom unknown, and a record's often.
                score--;
            }
        }
        return score;
    }

    private static int fit(Type given, Type wanted, Symbols symbols) {
        if (wanted.simpleName().equals(given.simpleName())) {
            return wanted.name().equals(given.name()) ? 6 : 5;
        }
        if (given.decl() != null
                && symbols.names().ancestry(given).stream()
                        .anyMatch(parent -> parent.name().equals(wanted.name()))) {
            return 4;
        }
        return wanted.family().equals(given.family()) ? 2 : -2;
    }

    /** Whether a subclass's method of the same name takes the same parameters, as far as their written types show. */
    static boolean mayOverride(Method own, Method inherited) {
        List<Variable> parameters = inherited.parameters();
        return own.parameters().size() == parameters.size()
                && parameters.stream().allMatch(parameter -> {
                    TypeRef written = parameter.header().type();
                    return TypeNames.isTypeVariable(written.name(), inherited)
                            || written.simpleName()
                                    .equals(own.parameters()
                                            .get(parameter.parameterIndex())
                                            .header()
                                            .type()
                                            .simpleName());
                });
    }

    /** A call's arguments, with those of the further argument lists that the method takes. */
    public static Call.Arguments arguments(Call call, Method method) {
        Call.Arguments all = call.arguments();
        for (Call last = call;
                all.values().size() < method.parameters().size()
                        && last.parent() instanceof Call next
                        && next.style() == Call.Style.CONTINUED
                        && next.receiver() == last;
                last = next) {
            all = new Call.Arguments(
                    Stream.concat(all.values().stream(), next.args().stream()).toList(),
                    Stream.concat(all.names().stream(), next.arguments().names().stream())
                            .toList(),
                    all.types());
        }
        return all;
    }

    /** The argument given for a parameter; the first, where it takes many. */
    public static @Nullable Node argumentFor(Variable parameter, Call.Arguments arguments) {
        int named = arguments.names().indexOf(parameter.name());
        int index = named >= 0 ? named : parameter.parameterIndex();
        boolean takenByName = named < 0
                && index < arguments.names().size()
                && !arguments.names().get(index).isEmpty();
        return index < arguments.values().size() && !takenByName
                ? arguments.values().get(index)
                : null;
    }

    public static @Nullable Variable parameterFor(Node argument, Call.Arguments arguments, Routine routine) {
        for (Variable parameter : routine.parameters()) {
            if (argumentFor(parameter, arguments) == argument) {
                return parameter;
            }
        }
        return null;
    }
}
