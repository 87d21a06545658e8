package dev.firebreak.internal.rules.fixing;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.Set;

/** Knows the values that cannot change, and the code that only computes with them. */
public final class PlainValues {
    private static final int MAX_DEPTH = 4;
    private static final Set<String> IMMUTABLE = Texts.wordSet(
            "String Boolean Int Long Double Float Short Byte Char BigInt BigInteger BigDecimal UUID Instant LocalDate"
                    + " LocalDateTime YearMonth");
    private static final Set<String> READERS = Texts.wordSet("size length isEmpty nonEmpty apply sum getOrElse");

    private final Symbols symbols;

    public PlainValues(Symbols symbols) {
        this.symbols = symbols;
    }

    /** One name for a primitive and its box, in both languages. */
    public static String nameOf(Type type) {
        return switch (type.simpleName()) {
            case "Integer" -> "Int";
            case "Character" -> "Char";
            default -> type.simpleName();
        };
    }

    /** Whether values never change, are compared by content, and are the same after they are serialized. */
    public boolean isImmutable(Type type) {
        return isImmutable(type, MAX_DEPTH);
    }

    private boolean isImmutable(Type type, int depth) {
        ClassDecl declared = type.decl();
        if (depth == 0) {
            return false;
        }
        if (declared != null) {
            return declared.kind() == ClassDecl.Kind.ENUM
                    || (declared.is(Modifier.DATA)
                            && symbols.fields(declared).stream().allMatch(field -> isImmutable(field, depth)));
        }
        if (type.simpleName().startsWith("Tuple") || type.simpleName().equals("Option")) {
            return !type.args().isEmpty() && type.args().stream().allMatch(part -> isImmutable(part, depth - 1));
        }
        return IMMUTABLE.contains(nameOf(type));
    }

    private boolean isImmutable(Variable field, int depth) {
        return field.is(Modifier.FINAL)
                && !field.is(Modifier.TRANSIENT)
                && isImmutable(symbols.names().resolve(field.header().type(), field), depth - 1);
    }

    /** Whether code gives the same on either side of a shuffle, and does nothing else. */
    public boolean isPure(Node code) {
        return isPure(code, MAX_DEPTH);
    }

    private boolean isPure(Node code, int depth) {
        return depth > 0 && code.descendants().stream().allMatch(node -> isPureStep(node, depth));
    }

    private boolean isPureStep(Node node, int depth) {
        if (node instanceof Call call) {
            return isPureCall(call, depth);
        }
        if (node instanceof Jump jump) {
            return jump.kind() == Jump.Kind.RETURN;
        }
        return node instanceof New ? symbols.tupleParts(node) != null : !(node instanceof Assign);
    }

    private boolean isPureCall(Call call, int depth) {
        Variable variable = symbols.variable(call);
        if (variable != null) {
            boolean isCalled = call.style() == Call.Style.INVOKE
                    && !call.args().isEmpty()
                    && !symbols.typeOf(variable).isCollection();
            return !isCalled && !variable.is(Modifier.TRANSIENT) && !variable.is(Modifier.LAZY);
        }
        Method method = symbols.method(call);
        if (method != null) {
            return method.body() != null && isPure(method.body(), depth - 1);
        }
        ClassDecl made = symbols.constructed(call);
        if (made != null) {
            return made.is(Modifier.DATA) && made.children().stream().allMatch(Declaration.class::isInstance);
        }
        if (call.style() == Call.Style.PATTERN || symbols.typeOf(call).isStatic()) {
            return true;
        }
        Type owner = call.receiver() == null ? Type.UNKNOWN : symbols.libraryTypeOf(call.receiver());
        return owner.isScalar()
                || owner.is("Tuple")
                || (owner.is("Math") && !call.name().equals("random"))
                || (owner.isCollection() && READERS.contains(call.name()));
    }
}
