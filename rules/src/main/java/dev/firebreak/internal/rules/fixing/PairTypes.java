package dev.firebreak.internal.rules.fixing;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.fixes.DeclaredTypes;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Establishes that a rewritten step's pairs fit where the old ones went, since that place may have widened them. */
public final class PairTypes {
    private static final Set<String> ANYTHING = Texts.wordSet("Any AnyRef Object Unit");
    /** Library calls that take datasets of any type, and at most pass that on to their own result. */
    private static final Set<String> GENERIC = Texts.wordSet(
            "List Seq Vector Array Some Option Try asList of println map flatMap transform transformToPair");

    private static final Set<String> JOINS =
            Texts.wordSet("join leftOuterJoin rightOuterJoin fullOuterJoin cogroup groupWith subtractByKey");

    private final Symbols symbols;

    public PairTypes(Symbols symbols) {
        this.symbols = symbols;
    }

    /** The type of pair that a step's place asks for: unknown where any will do, and null where that is in doubt. */
    public @Nullable Type wantedOf(Node step) {
        Node place = DeclaredTypes.destination(step);
        if (place instanceof Declaration declared) {
            return wantedBy(declared, place);
        }
        if (place instanceof Assign assign && assign.isPlain()) {
            return known(symbols.typeOf(assign.target()).arg(0));
        }
        if (place instanceof Call call) {
            return wantedAt(call, step);
        }
        if (place instanceof Lambda lambda) {
            return lambda.parent() instanceof Call call ? wantedAt(call, lambda) : null;
        }
        if (place instanceof New made) {
            return symbols.tupleParts(made) != null && made.type().args().isEmpty() ? anyIfFree(made) : null;
        }
        return place instanceof Block || place instanceof ClassDecl ? Type.UNKNOWN : null;
    }

    private @Nullable Type wantedBy(Declaration declared, Node place) {
        TypeRef written = declared.header().type();
        if (written.isWritten()) {
            return element(written, place);
        }
        // A Scala member that overrides another takes its type from that.
        boolean mayInherit = place.parent() instanceof ClassDecl owner
                && symbols.names().ancestry(Type.of(owner, List.of())).stream()
                        .map(Type::decl)
                        .anyMatch(parent -> parent != null
                                && parent != owner
                                && !parent.declared(declared.name()).isEmpty());
        return mayInherit ? null : Type.UNKNOWN;
    }

    private @Nullable Type wantedAt(Call call, Node step) {
        Node receiver = call.receiver();
        if (receiver != null && step.isWithin(receiver)) {
            return Type.UNKNOWN;
        }
        int index = call.args().indexOf(step);
        Method method = symbols.method(call);
        boolean isByPosition = call.arguments().names().stream().allMatch(String::isEmpty);
        if (index < 0 || !isByPosition || !call.arguments().types().isEmpty()) {
            return null;
        }
        if (method != null) {
            return index < method.parameters().size() && !(step instanceof Lambda)
                    ? wantedFor(method.parameters().get(index), method, call)
                    : null;
        }
        if (receiver != null && call.name().equals("union")) {
            return known(symbols.libraryTypeOf(receiver).arg(0));
        }
        if (receiver != null && JOINS.contains(call.name()) && anyIfFree(call) != null) {
            return Type.pair(symbols.libraryTypeOf(receiver).arg(0).arg(0), Type.UNKNOWN);
        }
        return GENERIC.contains(call.name()) ? anyIfFree(call) : null;
    }

    /** A method's type parameter takes whatever it is given, unless something else decides it too. */
    private @Nullable Type wantedFor(Variable parameter, Method method, Call call) {
        TypeRef written = parameter.header().type();
        List<String> own = method.typeParameters().stream()
                .filter(name -> mentions(written, name))
                .toList();
        if (own.isEmpty()) {
            return element(written, method);
        }
        TypeRef result = method.header().type();
        Stream<TypeRef> others = method.parameters().stream()
                .filter(other -> other != parameter && !other.is(Modifier.IMPLICIT))
                .map(other -> other.header().type());
        boolean reachesResult = !result.isWritten() || own.stream().anyMatch(name -> mentions(result, name));
        boolean isDecided = (reachesResult && anyIfFree(call) == null)
                || others.anyMatch(other -> own.stream().anyMatch(name -> mentions(other, name)));
        return isDecided || parameter.is(Modifier.VARARGS)
                ? null
                : symbols.names().resolve(written, method).arg(0);
    }

    private static boolean mentions(TypeRef type, String name) {
        return type.name().equals(name) || type.args().stream().anyMatch(arg -> mentions(arg, name));
    }

    private @Nullable Type anyIfFree(Node holder) {
        Type wanted = wantedOf(holder);
        return wanted == null || wanted.isKnown() ? null : wanted;
    }

    private @Nullable Type element(TypeRef written, Node at) {
        if (ANYTHING.contains(written.simpleName())) {
            return Type.UNKNOWN;
        }
        Type pair = symbols.names().resolve(written, at).arg(0);
        return pair.is("Tuple") && pair.arg(1).isKnown() ? pair : null;
    }

    private static @Nullable Type known(Type pair) {
        return pair.arg(0).isKnown() && pair.arg(1).isKnown() ? pair : null;
    }

    /** Whether a type is the wanted one, if any is wanted. */
    public static boolean fits(Type given, Type wanted) {
        return !wanted.isKnown()
                || (PlainValues.nameOf(given).equals(PlainValues.nameOf(wanted))
                        && given.decl() == wanted.decl()
                        && IntStream.range(0, wanted.args().size()).allMatch(i -> fits(given.arg(i), wanted.arg(i))));
    }

    /** Whether a type that is written in a function is the given one. */
    public boolean isWrittenAs(Type given, TypeRef written, Node at) {
        Type resolved = symbols.names().resolve(written, at);
        return resolved.isKnown() && fits(given, resolved);
    }

    /** The last type arguments of an anonymous function's interface, which may be wider than its method's result. */
    private static List<TypeRef> resultTypes(Method method, int count) {
        List<TypeRef> args = requireNonNull(method.enclosingClass())
                .shape()
                .supertypes()
                .get(0)
                .args();
        return args.size() < count ? List.of(TypeRef.INFERRED) : args.subList(args.size() - count, args.size());
    }

    /** Whether the types that a function writes for its own result, if any, are these. */
    public boolean isKeptBy(Pairs.Function function, Type key, Type value) {
        List<TypeRef> written = new ArrayList<>();
        if (function.routine() instanceof Method method) {
            written.addAll(resultTypes(method, function.pair() == null ? 1 : 2));
        } else if (function.pair() instanceof New made) {
            written.addAll(made.type().args());
        } else if (function.pair() instanceof Call made) {
            written.addAll(made.arguments().types());
        }
        Node at = function.result();
        return written.isEmpty()
                || (isWrittenAs(value, written.get(written.size() - 1), at)
                        && (written.size() == 1 || isWrittenAs(key, written.get(0), at)));
    }
}
