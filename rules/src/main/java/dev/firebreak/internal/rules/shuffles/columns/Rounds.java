package dev.firebreak.internal.rules.shuffles.columns;

import dev.firebreak.internal.code.flow.Arm;
import dev.firebreak.internal.code.flow.Contents;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Tells how often a loop over columns goes round, as far as the code shows it. */
final class Rounds {
    /** What is known of the number of rounds. */
    enum Extent {
        FEW,
        /** A configured or filtered list, or a count that is neither few nor many. */
        UNKNOWN,
        /** One for each column of a Dataset, or for all but some. */
        SCHEMA,
        MANY
    }

    private static final int MOST_OF_FEW = 10;
    private static final int LEAST_OF_MANY = 30;
    private static final int MAX_ORIGINS = 200;

    private static final Set<String> SCHEMA_PARTS = Texts.wordSet("columns schema dtypes");
    private static final Set<String> FILTERS = Texts.wordSet("filter withFilter collect takeWhile");
    private static final Set<String> CUTS =
            Texts.wordSet("take takeRight slice limit subList intersect & find head headOption last apply get split");
    private static final Set<String> KEEPING_COLUMNS =
            Texts.wordSet("filter where distinct dropDuplicates limit orderBy sort cache persist repartition");
    private static final Set<String> LENGTHS = Texts.wordSet("length size");
    private static final Set<String> NAME_TESTS =
            Texts.wordSet("startsWith endsWith contains matches equals equalsIgnoreCase == exists");
    private static final Set<String> TYPE_PARTS = Texts.wordSet("dataType _2 typeName");
    private static final String UNKNOWN_TYPE = "?";
    private static final Set<String> NEGATIONS = Texts.wordSet("unary_! != ne");
    private static final Set<String> COMMON_TYPES = Texts.wordSet("string numeric double float decimal integer long");
    private static final Set<String> ADDING_AT_MOST_ONE = Texts.wordSet(
            ":: +: :+ map filter filterNot zipWithIndex distinct sorted reverse toSeq toList toArray toSet stream");
    private static final Set<String> WRAPPERS = Texts.wordSet("stream asList of copyOf");

    private final Flow flow;
    private final Symbols symbols;

    Rounds(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** @param step the place in the loop whose rounds are asked for, which a test may keep from most of them */
    Extent of(Loops.Repetition loop, Node step) {
        Site over = loop.over();
        Optional<Long> count = over == null
                ? flow.loops().rounds(loop.site())
                : flow.constants().count(over);
        if (count.isPresent()) {
            return counted(count.get());
        }
        if (over != null && isHandful(over)) {
            return Extent.FEW;
        }
        boolean followsSchema = over != null
                ? holdsSchema(over, new HashSet<>())
                : loop.site().node() instanceof Loop written
                        && holdsSchema(loop.site().at(written.head()), new HashSet<>());
        return followsSchema && !isPickedByName(step, loop.site().node()) ? Extent.SCHEMA : Extent.UNKNOWN;
    }

    private static Extent counted(long count) {
        if (count <= MOST_OF_FEW) {
            return Extent.FEW;
        }
        return count < LEAST_OF_MANY ? Extent.UNKNOWN : Extent.MANY;
    }

    /** The code lists the elements, or there is one for each constant of an enum. */
    private boolean isHandful(Site collection) {
        return isOfEnum(collection)
                || flow.contents().of(collection).stream()
                        .map(Contents.Supply::site)
                        .allMatch(supply -> isListed(supply, 0));
    }

    private boolean isOfEnum(Site collection) {
        if (collection.node() instanceof Call values && values.name().equals("values") && values.receiver() != null) {
            Type owner = symbols.typeOf(values.receiver());
            if (owner.isStatic() && isEnum(owner)) {
                return true;
            }
        }
        Type type = symbols.libraryTypeOf(collection.node());
        Type element = type.arg(0);
        boolean isUnique = type.is("Map") || type.simpleName().endsWith("Set");
        return List.of("EnumMap", "EnumSet").contains(type.simpleName())
                || (isUnique && (isEnum(element) || (element.args().size() == 2 && isEnum(element.arg(0)))));
    }

    private static boolean isEnum(Type type) {
        ClassDecl decl = type.decl();
        return decl != null
                && (decl.kind() == ClassDecl.Kind.ENUM
                        || decl.shape().supertypes().stream()
                                .anyMatch(parent -> parent.name().endsWith("Enumeration")));
    }

    /** A short cons list or an enum's constants, also after steps that add no element. */
    private boolean isListed(Site list, int steps) {
        if (isOfEnum(list)) {
            return true;
        }
        if (!(list.node() instanceof Call call) || steps > MOST_OF_FEW) {
            return false;
        }
        if (ADDING_AT_MOST_ONE.contains(call.name()) && call.receiver() != null) {
            return flow.origins().of(list.at(call.receiver())).stream().allMatch(rest -> isListed(rest, steps + 1));
        }
        return call.name().equals("Nil");
    }

    /** Whether a collection or a bound is made from all the columns of a Dataset, with at most some left out. */
    private boolean holdsSchema(Site value, Set<Site> seen) {
        if (seen.size() > MAX_ORIGINS) {
            return false;
        }
        if (symbols.typeOf(value.node()).simpleName().equals("StructType")) {
            return true;
        }
        for (Site origin : flow.origins().of(value)) {
            if (seen.add(origin) && origin.node() instanceof Call call && passesSchema(origin, call, seen)) {
                return true;
            }
        }
        return false;
    }

    private boolean passesSchema(Site site, Call call, Set<Site> seen) {
        if (isSchema(call)) {
            List<Site> sources = flow.origins().of(flow.origins().receiver(site));
            return sources.isEmpty()
                    || !sources.stream()
                            .allMatch(data -> listsFewColumns(data)
                                    || (data.node().routine() == call.routine() && selectsPart(data, seen)));
        }
        String name = call.name();
        if (CUTS.contains(name)
                || (FILTERS.contains(name) && call.args().stream().anyMatch(Rounds::picksFew))) {
            return false;
        }
        boolean takesArguments = WRAPPERS.contains(name)
                || symbols.hasTrait(call, MethodTrait.JOINS)
                || List.of("to", "until", "range", "<", "<=", "spread").contains(name);
        if (takesArguments && call.args().stream().anyMatch(arg -> holdsSchema(site.at(arg), seen))) {
            return true;
        }
        Node receiver = call.receiver();
        boolean keepsCount = LENGTHS.contains(name)
                || name.equals("-")
                || !symbols.typeOf(call).isScalar();
        return receiver != null && keepsCount && holdsSchema(site.at(receiver), seen);
    }

    private boolean listsFewColumns(Site data) {
        if (!(data.node() instanceof Call step) || step.receiver() == null) {
            return false;
        }
        if (List.of("select", "selectExpr", "toDF").contains(step.name())) {
            return !step.args().isEmpty()
                    && step.args().size() <= MOST_OF_FEW
                    && step.args().stream().allMatch(this::isOneColumn);
        }
        Node earlier = step.receiver();
        return KEEPING_COLUMNS.contains(step.name()) && listsFewColumns(data.at(earlier));
    }

    private boolean isOneColumn(Node argument) {
        Type type = symbols.libraryTypeOf(argument);
        return (type.isScalar() || type.simpleName().startsWith("Column"))
                && argument.descendants().stream()
                        .noneMatch(node -> isStar(node)
                                || (node instanceof Call call && call.name().equals("spread")));
    }

    private boolean selectsPart(Site data, Set<Site> seen) {
        return data.node() instanceof Call select
                && select.name().equals("select")
                && select.args().stream()
                        .flatMap(arg -> arg.descendants().stream())
                        .noneMatch(Rounds::isStar)
                && select.args().stream().noneMatch(arg -> holdsSchema(data.at(arg), seen));
    }

    private static boolean isStar(Node node) {
        return node instanceof Literal literal && literal.value() instanceof String text && text.endsWith("*");
    }

    private static boolean picksFew(Node test) {
        return picksByName(test) || picksRareTypes(test);
    }

    /** Most columns are texts or numbers, so a test that keeps only other types keeps few. */
    private static boolean picksRareTypes(Node test) {
        return test.descendants().stream().anyMatch(Rounds::isAboutType)
                && test.descendants().stream()
                        .map(Rounds::word)
                        .noneMatch(word -> word.equals(UNKNOWN_TYPE)
                                || NEGATIONS.contains(word)
                                || COMMON_TYPES.stream().anyMatch(word::startsWith));
    }

    private static String word(Node node) {
        String word = node instanceof Call call ? call.name() : "";
        if (node instanceof Literal literal) {
            word = String.valueOf(literal.value());
        } else if (node instanceof Variable pattern) {
            word = pattern.header().type().simpleName();
        } else if (node instanceof Call test && test.name().equals("isInstanceOf")) {
            word = test.arguments().types().isEmpty()
                    ? UNKNOWN_TYPE
                    : test.arguments().types().get(0).simpleName();
        }
        return word.toLowerCase(Locale.ROOT);
    }

    private boolean isSchema(Call call) {
        Node receiver = call.receiver();
        return receiver != null
                && SCHEMA_PARTS.contains(call.name())
                && symbols.typeOf(receiver).is(SparkApi.DATASET);
    }

    private static boolean isPickedByName(Node step, Node loop) {
        return Arm.around(step, outer -> outer == loop || !outer.isWithin(loop))
                .anyMatch(arm -> arm.isFirst() && picksByName(arm.test()));
    }

    /** A test that keeps the columns with some name. One that leaves those out, or goes by type, keeps most. */
    private static boolean picksByName(Node test) {
        return test.descendants().stream()
                .anyMatch(node -> node instanceof Call call
                        && NAME_TESTS.contains(call.name())
                        && !(call.parent() instanceof Call not && not.name().equals("unary_!"))
                        && call.descendants().stream().noneMatch(Rounds::isAboutType));
    }

    private static boolean isAboutType(Node node) {
        if (node instanceof Literal literal) {
            return literal.value() instanceof String text && text.endsWith("Type");
        }
        return node instanceof Call call && TYPE_PARTS.contains(call.name());
    }
}
