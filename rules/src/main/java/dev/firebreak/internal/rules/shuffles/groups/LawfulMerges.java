package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.PlainValues;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proves from its form that a Scala merge function gives one result in any order and grouping, up to rounding. */
final class LawfulMerges {
    private static final Set<String> WHOLE = Texts.wordSet("Int Long BigInt");
    private static final Set<String> FRACTIONS = Texts.wordSet("Double Float BigDecimal");

    private final Symbols symbols;
    private final Variable left;
    private final Variable right;

    private LawfulMerges(Symbols symbols, Variable left, Variable right) {
        this.symbols = symbols;
        this.left = left;
        this.right = right;
    }

    static boolean proves(Symbols symbols, Node function, Type merged) {
        return function instanceof Lambda lambda
                && lambda.parameters().size() == 2
                && new LawfulMerges(
                                symbols,
                                lambda.parameters().get(0),
                                lambda.parameters().get(1))
                        .merges(lambda.body(), "", merged);
    }

    /** @param path the fields that lead from an operand to the part that this code gives, each after a dot */
    private boolean merges(Node code, String path, Type type) {
        List<Node> parts = symbols.tupleParts(code);
        if (parts != null) {
            return IntStream.range(0, parts.size())
                    .allMatch(i -> merges(parts.get(i), path + "._" + (i + 1), type.arg(i)));
        }
        if (code instanceof Branch choice) {
            return picksExtreme(choice, path);
        }
        if (!(code instanceof Call call) || !call.arguments().names().stream().allMatch(String::isEmpty)) {
            return false;
        }
        ClassDecl made = symbols.constructed(call);
        if (made != null) {
            return made == type.decl() && mergesFields(call, made, path);
        }
        boolean isMath =
                call.receiver() != null && symbols.typeOf(call.receiver()).is("Math");
        return isLawful(call.name(), type) && areBoth(isMath ? call.args() : call.children(), path);
    }

    private boolean mergesFields(Call call, ClassDecl made, String path) {
        List<Variable> fields = made.parameters();
        return fields.size() == call.args().size()
                && IntStream.range(0, fields.size())
                        .allMatch(i -> merges(
                                call.args().get(i),
                                path + "." + fields.get(i).name(),
                                symbols.names().resolve(fields.get(i).header().type(), made)));
    }

    private static boolean isLawful(String operator, Type type) {
        String name = PlainValues.nameOf(type);
        return switch (operator) {
            case "+", "min", "max" -> WHOLE.contains(name) || FRACTIONS.contains(name);
            case "*" -> WHOLE.contains(name);
            case "&", "|", "^", "&&", "||" -> WHOLE.contains(name) || type.is("Boolean");
            default -> false;
        };
    }

    /** {@code if (a.x > b.x) a else b}. Not for fractions, where NaN compares with nothing. */
    private boolean picksExtreme(Branch choice, String path) {
        if (!(choice.test() instanceof Call test)
                || !List.of("<", "<=", ">", ">=").contains(test.name())
                || test.receiver() == null) {
            return false;
        }
        Type compared = symbols.libraryTypeOf(test.receiver());
        String by = Objects.requireNonNullElse(pathFrom(left, test.receiver()), "")
                + Objects.requireNonNullElse(pathFrom(right, test.receiver()), "");
        return (WHOLE.contains(PlainValues.nameOf(compared)) || compared.is("String"))
                && (by + ".").startsWith(path + ".")
                && areBoth(test.children(), by)
                && areBoth(choice.arms(), path);
    }

    private boolean areBoth(List<Node> operands, String path) {
        return operands.size() == 2
                && Stream.of(left, right)
                        .allMatch(side -> operands.stream().anyMatch(one -> path.equals(pathFrom(side, one))));
    }

    private @Nullable String pathFrom(Variable operand, Node code) {
        if (!(code instanceof Call read) || read.style() != Call.Style.NAME) {
            return null;
        }
        if (read.receiver() == null) {
            return read.local() == operand ? "" : null;
        }
        String owner = pathFrom(operand, read.receiver());
        return owner == null || symbols.method(read) != null ? null : owner + "." + read.name();
    }
}
