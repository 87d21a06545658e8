package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.fixing.PairTypes;
import dev.firebreak.internal.rules.fixing.Pairs;
import dev.firebreak.internal.rules.fixing.PlainValues;
import dev.firebreak.internal.spark.merging.Algebra;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognizes the ways in which Scala code sums, counts or reduces a group. */
final class ScalaMerges {
    private static final Set<String> CONVERSIONS = Texts.wordSet("toList toSeq toArray toVector iterator");
    /** Adding two of the narrower types gives an Int. */
    private static final Set<String> NUMBERS = Texts.wordSet("Int Long Double Float BigInt BigDecimal");

    private static final Set<String> ORDERS = Texts.wordSet("Ordering Numeric Integral Fractional");
    private static final Type LONG = Type.library("Long", "Number");

    private final Symbols symbols;
    private final Algebra algebra;
    private final Pairs.Function function;
    private final PlainValues plain;

    ScalaMerges(Symbols symbols, Algebra algebra, Pairs.Function function) {
        this.symbols = symbols;
        this.algebra = algebra;
        this.function = function;
        this.plain = new PlainValues(symbols);
    }

    /** @param wanted the type that the result is declared to have, if any */
    @Nullable
    Merge read(Type value, Type wanted) {
        if (!(function.result() instanceof Call fold)
                || fold.receiver() == null
                || !fold.arguments().types().isEmpty()
                || !function.locals().isEmpty()) {
            return null;
        }
        if (isCount(fold)) {
            return counting(wanted.simpleName().equals("Long"));
        }
        if (fold.name().equals("toLong") && isCount(fold.receiver())) {
            return counting(true);
        }
        Node group = unconverted(fold.receiver());
        if (function.isValue(group)) {
            return folding(fold, "", value);
        }
        if (!(group instanceof Call mapping
                && mapping.name().equals("map")
                && mapping.receiver() != null
                && function.isValue(unconverted(mapping.receiver()))
                && mapping.arguments().types().isEmpty()
                && mapping.args().size() == 1
                && mapping.args().get(0) instanceof Lambda each
                && isMovable(each))) {
            return null;
        }
        Merge merge = folding(fold, Brackets.asArgument(each), symbols.resultOf(each, 1));
        return merge == null || plain.isPure(each) ? merge : merge.risking(Merge.MOVES_CODE);
    }

    private boolean isCount(Node node) {
        return node instanceof Call count
                && List.of("size", "length").contains(count.name())
                && count.args().isEmpty()
                && count.receiver() != null
                && function.isValue(unconverted(count.receiver()));
    }

    private static Merge counting(boolean isLong) {
        return isLong ? new Merge("(_ => 1L)", "_ + _", LONG) : new Merge("(_ => 1)", "_ + _", Type.INT);
    }

    private @Nullable Merge folding(Call fold, String each, Type merged) {
        List<Node> args = fold.args();
        if (List.of("reduce", "reduceLeft").contains(fold.name()) && args.size() == 1) {
            return reducing(args.get(0), each, merged);
        }
        if (!NUMBERS.contains(merged.simpleName()) || merged.name().startsWith("java.")) {
            return null;
        }
        if (List.of("fold", "foldLeft").contains(fold.name()) && args.size() == 2) {
            return isSumFromZero(args.get(0), args.get(1), merged) ? new Merge(each, "_ + _", merged) : null;
        }
        if (!args.isEmpty() || !List.of("sum", "min", "max").contains(fold.name())) {
            return null;
        }
        boolean isSum = fold.name().equals("sum");
        Merge merge = new Merge(each, isSum ? "_ + _" : "_ " + fold.name() + " _", merged);
        if (mayHaveOwnOrder(fold)) {
            return merge.risking("which ignores an implicit `Ordering` or `Numeric`");
        }
        return !isSum && List.of("Double", "Float").contains(merged.simpleName())
                ? merge.risking("which gives NaN for a key that has one")
                : merge;
    }

    private boolean isSumFromZero(Node start, Node step, Type merged) {
        return start instanceof Literal literal
                && literal.value() instanceof Number zero
                && zero.doubleValue() == 0
                && PairTypes.fits(symbols.typeOf(start), merged)
                && step instanceof Lambda lambda
                && lambda.body() instanceof Call sum
                && sum.name().equals("+")
                && LawfulMerges.proves(symbols, step, merged);
    }

    /** Before the shuffle the operands are the input's own records, which a merge must not change or keep. */
    private @Nullable Merge reducing(Node merge, String each, Type merged) {
        if (!plain.isImmutable(merged) || !isMovable(merge)) {
            return null;
        }
        if (merge instanceof Call named && named.receiver() != null && isExtreme(named, named.receiver())) {
            return NUMBERS.contains(merged.simpleName()) ? new Merge(each, "_ " + named.name() + " _", merged) : null;
        }
        if (!(merge instanceof Lambda lambda) || lambda.body() instanceof Block) {
            return null;
        }
        Merge same = new Merge(each, merge.span().text(), merged);
        if (LawfulMerges.proves(symbols, merge, merged)) {
            return same;
        }
        return algebra.isLawful(Site.anywhere(merge)) && PairTypes.fits(symbols.resultOf(merge, 2), merged)
                ? same.risking("which merges the values in another order and grouping")
                : null;
    }

    private boolean isExtreme(Call named, Node owner) {
        return List.of("min", "max").contains(named.name())
                && named.args().isEmpty()
                && symbols.typeOf(owner).is("Math");
    }

    private boolean isMovable(Node code) {
        return function.isIndependent(code) && code.span().text().lines().count() == 1;
    }

    /** Whether the file, a class that it imports from or one that it extends declares such an implicit. */
    private boolean mayHaveOwnOrder(Call fold) {
        Stream<Type> imported = fold.unit().imports().stream()
                .map(known -> known.isWildcard()
                        ? known.path()
                        : known.path().substring(0, Math.max(0, known.path().lastIndexOf('.'))))
                .map(path -> symbols.names().find(path, fold, true));
        Stream<Type> own = fold.unit().classes().stream().map(type -> Type.of(type, List.of()));
        return Stream.concat(imported, own)
                .flatMap(type -> Stream.concat(Stream.of(type), symbols.names().ancestry(type).stream()))
                .map(Type::decl)
                .filter(Objects::nonNull)
                .distinct()
                .flatMap(type -> type.descendants().stream())
                .anyMatch(ScalaMerges::isImplicitOrder);
    }

    private static boolean isImplicitOrder(Node node) {
        return node instanceof Declaration declared
                && declared.is(Modifier.IMPLICIT)
                && (ORDERS.contains(declared.header().type().simpleName())
                        || node.descendants().stream().anyMatch(ScalaMerges::namesOrder));
    }

    private static boolean namesOrder(Node node) {
        return (node instanceof Call call && ORDERS.contains(call.name()))
                || (node instanceof ClassDecl type
                        && type.shape().supertypes().stream().anyMatch(parent -> ORDERS.contains(parent.simpleName())));
    }

    private static Node unconverted(Node group) {
        return group instanceof Call call
                        && call.receiver() != null
                        && call.args().isEmpty()
                        && call.arguments().types().isEmpty()
                        && CONVERSIONS.contains(call.name())
                ? unconverted(call.receiver())
                : group;
    }
}
