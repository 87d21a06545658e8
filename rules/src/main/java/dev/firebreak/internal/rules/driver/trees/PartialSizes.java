package dev.firebreak.internal.rules.driver.trees;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Weighs the signs that a partial result which holds many values is large. */
final class PartialSizes {
    /** What the code shows of one partial result, the least first. */
    enum Weight {
        /** A few fixed counters. */
        SMALL,
        /** A histogram, a sketch, or an object whose size the code does not show. */
        UNKNOWN,
        /** A list that merging only makes longer, so that a tree saves no bytes. */
        CONCATENATED,
        /** Its size follows the data or the model. */
        LARGE
    }

    private static final long FEW_CELLS = 1024;
    private static final long MANY_WEIGHTS = 1000;
    private static final long MANY_CELLS = 10_000;
    private static final List<String> SUMMARIES =
            Texts.words("Histogram Sketch Digest HyperLogLog HLL Statistics Metrics");

    private final Flow flow;
    private final Symbols symbols;
    private final List<Site> code;
    private final List<Site> samples;

    /**
     * @param code all that runs to make the partial results and to merge them
     * @param samples expressions that give a partial result
     */
    PartialSizes(Flow flow, List<Site> code, List<Site> samples) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.code = code;
        this.samples = samples;
    }

    Weight of(Type type) {
        if (type.decl() == null || symbols.names().asLibrary(type).isCollection()) {
            return ofContainer(symbols.names().asLibrary(type), samples, true);
        }
        Weight heaviest = symbols.fields(type.decl()).stream()
                .filter(field -> !field.is(Modifier.TRANSIENT) && !field.is(Modifier.LAZY))
                .map(this::ofField)
                .max(Comparator.naturalOrder())
                .orElse(Weight.UNKNOWN);
        return heaviest == Weight.LARGE && isSummary(type) && cells(code).orElse(0L) < MANY_CELLS
                ? Weight.UNKNOWN
                : heaviest;
    }

    private Weight ofField(Variable field) {
        Type type = symbols.libraryTypeOf(field);
        if (type.isScalar() || isFewValued(type)) {
            return Weight.SMALL;
        }
        List<Site> values = samples.stream()
                .filter(sample -> symbols.constructed(sample.node()) != null)
                .flatMap(sample -> flow.origins().field(field, sample, assign -> true).stream())
                .toList();
        return ofContainer(type, values.isEmpty() ? declaredValues(field) : values, false);
    }

    private List<Site> declaredValues(Variable field) {
        return flow.origins().field(field, Site.anywhere(requireNonNull(field.enclosingClass())), assign -> true);
    }

    private Weight ofContainer(Type type, List<Site> values, boolean isWhole) {
        if (isSummary(type) || type.decl() != null) {
            return Weight.UNKNOWN;
        }
        if (type.is("Map")) {
            return ofMap(type.arg(0).arg(0), type.arg(0).arg(1));
        }
        if (type.simpleName().endsWith("Set") || type.simpleName().endsWith("Bitmap")) {
            return isFewValued(type.arg(0)) && !type.simpleName().equals("BitSet") ? Weight.SMALL : Weight.LARGE;
        }
        boolean isDense = type.is("Dense")
                || (!type.isCollection() && Stream.of("Vector", "Matrix").anyMatch(type.name()::endsWith));
        if (!isDense && !type.isCollection()) {
            return Weight.UNKNOWN;
        }
        if (!isDense && isConcatenated(type)) {
            return Weight.CONCATENATED;
        }
        Optional<Long> cells = cells(values).or(() -> isWhole ? cells(ofType(type)) : Optional.empty());
        if (cells.isPresent() && (isDense || type.arg(0).isScalar())) {
            boolean isModel = cells.get() >= MANY_WEIGHTS && holdsModel(type, values, isWhole);
            return isModel ? Weight.LARGE : ofCells(cells.get());
        }
        return isDense || holdsModel(type, values, isWhole) ? Weight.LARGE : Weight.UNKNOWN;
    }

    private static Weight ofCells(long cells) {
        if (cells <= FEW_CELLS) {
            return Weight.SMALL;
        }
        return cells < MANY_CELLS ? Weight.UNKNOWN : Weight.LARGE;
    }

    /** Counts by a number are a histogram. */
    private Weight ofMap(Type key, Type value) {
        if (isFewValued(key) && value.isScalar()) {
            return Weight.SMALL;
        }
        boolean isHistogram =
                key.is("Number") && List.of("Int", "Integer", "Long").contains(value.simpleName());
        return isHistogram ? Weight.UNKNOWN : Weight.LARGE;
    }

    /** Real numbers are weights or sums for each feature, where whole ones are counters. A table of tables multiplies. */
    private boolean holdsModel(Type type, List<Site> values, boolean isWhole) {
        Type element = type.arg(0);
        if (element.isCollection() || element.is("Dense") || element.name().endsWith("Map")) {
            return isWhole;
        }
        return List.of("Double", "Float").contains(element.simpleName())
                && (isWhole || values.stream().anyMatch(this::isSizedByCaller));
    }

    private boolean isSizedByCaller(Site allocation) {
        return isAllocation(allocation)
                && Calls.written(allocation.node()).values().stream()
                        .map(symbols::variable)
                        .anyMatch(size -> size != null && size.parameterIndex() >= 0 && !isResized(size));
    }

    /** A method that is told a new length grows a histogram as the records come. */
    private static boolean isResized(Variable size) {
        return size.parent() instanceof Method method && !method.isConstructor() && !method.is(Modifier.STATIC);
    }

    private boolean isConcatenated(Type list) {
        return code.stream()
                .filter(site -> !site.frame().isRemote())
                .map(site -> grownBy(site.node()))
                .anyMatch(
                        grown -> grown.is("Seq") && !grown.simpleName().endsWith("Set") && mayHoldTheSame(grown, list));
    }

    private static boolean mayHoldTheSame(Type one, Type other) {
        return !one.arg(0).isKnown()
                || !other.arg(0).isKnown()
                || one.arg(0).simpleName().equals(other.arg(0).simpleName());
    }

    private Type grownBy(Node node) {
        if (node instanceof Assign assign && assign.operator().equals("++")) {
            return symbols.libraryTypeOf(assign.target());
        }
        boolean joins = symbols.hasTrait(node, MethodTrait.GROWS_ALL)
                || (symbols.hasTrait(node, MethodTrait.JOINS) && !symbols.hasTrait(node, MethodTrait.EACH));
        Node subject = joins ? symbols.subject((Call) node) : null;
        return subject == null ? Type.UNKNOWN : symbols.libraryTypeOf(subject);
    }

    private List<Site> ofType(Type type) {
        return code.stream()
                .filter(site -> symbols.typeOf(site.node()).simpleName().equals(type.simpleName()))
                .toList();
    }

    /** The largest of the allocations among some values, if the code fixes them all. */
    private Optional<Long> cells(List<Site> values) {
        List<Optional<Long>> counts = values.stream()
                .filter(this::isAllocation)
                .map(flow.constants()::count)
                .toList();
        return counts.stream().allMatch(Optional::isPresent)
                ? counts.stream()
                        .flatMap(Optional::stream)
                        .max(Comparator.naturalOrder())
                        .filter(count -> count > 0)
                : Optional.empty();
    }

    private boolean isAllocation(Site value) {
        boolean isSized =
                (value.node() instanceof New made && made.type().name().equals("Array"))
                        || symbols.hasTrait(value.node(), MethodTrait.SIZED);
        // A copy as long as an operand says nothing new.
        return isSized && Calls.written(value.node()).values().stream().noneMatch(size -> isLengthOfSame(size, value));
    }

    private boolean isLengthOfSame(Node size, Site allocation) {
        return size instanceof Call length
                && length.receiver() != null
                && List.of("length", "size").contains(length.name())
                && !allocation.frame().isRemote()
                && allocation.frame() != Frame.ANY
                && symbols.typeOf(length.receiver()).isCollection();
    }

    private static boolean isSummary(Type type) {
        return SUMMARIES.stream().anyMatch(type.simpleName()::contains);
    }

    private static boolean isFewValued(Type type) {
        return type.is("Boolean")
                || List.of("Byte", "Char", "Character").contains(type.simpleName())
                || (type.decl() != null && type.decl().kind() == ClassDecl.Kind.ENUM);
    }
}
