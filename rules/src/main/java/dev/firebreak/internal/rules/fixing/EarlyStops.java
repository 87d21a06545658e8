package dev.firebreak.internal.rules.fixing;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Tasks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Tells what changes if an action computes only some of its input. */
final class EarlyStops {
    /** Steps that can fail for one row, with no function of the user's. */
    private static final Set<String> CHECKING = Texts.wordSet("zip as to transform createDataFrame applySchema");

    private static final Set<String> TOTAL_COLUMNS = Texts.wordSet("""
            col column lit apply === equalTo <=> eqNullSafe =!= notEqual > gt < lt >= geq <= leq && and || or not unary_!
            isNull isNotNull isin contains startsWith endsWith as alias asc desc trim lower upper length $ interpolation""");

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final Tasks tasks;
    private final TaskEffects effects;

    EarlyStops(Flow flow, Operations operations, Tasks tasks) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
        this.tasks = tasks;
        this.effects = new TaskEffects(flow);
    }

    Assurance of(Operation action) {
        List<Site> lineage = operations.ancestry(action.input());
        if (lineage.isEmpty() || lineage.stream().anyMatch(this::isKept)) {
            return Assurance.HARMFUL;
        }
        return Assurance.worst(skippable(action).stream().map(this::ofStep));
    }

    /** A Dataset's {@code count} leaves out the columns, and with them the rows that a parser would refuse. */
    Assurance ofDroppingColumns(Operation action) {
        boolean parses = operations.ancestry(action.input()).stream()
                .map(operations::at)
                .anyMatch(step -> step != null && (step.effect() == Effect.PARSED || step.is("load")));
        return parses ? Assurance.HARMFUL : of(action).and(Assurance.OPEN);
    }

    /** All that comes before an RDD's shuffle still runs, unless a union lets the action pass it by. */
    private List<Site> skippable(Operation action) {
        List<Site> passed = new ArrayList<>();
        List<Site> origins = flow.origins().of(action.input());
        while (origins.size() == 1 && !passed.contains(origins.get(0))) {
            Operation step = operations.at(origins.get(0));
            if (step == null || !step.isOn(SparkApi.RDD) || Operations.hasOtherInputs(step)) {
                break;
            }
            passed.add(step.site());
            // Other steps leave the shuffle out if the data is partitioned already.
            if (step.has(MethodTrait.SORTS) || step.is("repartition", "groupBy")) {
                return step.has(MethodTrait.SORTS) ? passed.subList(0, passed.size() - 1) : passed;
            }
            origins = flow.origins().of(step.input());
        }
        return operations.ancestry(action.input());
    }

    /** Later code may rely on a cache or checkpoint that the action fills. */
    private boolean isKept(Site data) {
        return Stream.concat(
                        Stream.of(data.node()), flow.uses().of(data).stream().map(use -> use.consumer()))
                .anyMatch(node -> symbols.hasTrait(node, SparkTrait.CACHES)
                        || symbols.hasTrait(node, SparkTrait.TRUNCATES)
                        || (symbols.hasTrait(node, SparkTrait.NAMES) && mayPrepareTables(node.unit())));
    }

    private Assurance ofStep(Site site) {
        Operation step = operations.at(site);
        if (step == null) {
            return Assurance.OPEN;
        }
        if (step.is("observe", "pipe") || step.effect() == Effect.RESULT || step.effect() == Effect.UNKNOWN) {
            return Assurance.HARMFUL;
        }
        if (step.effect() == Effect.TABLE || step.effect() == Effect.SQL) {
            return mayPrepareTables(step.call().unit()) ? Assurance.HARMFUL : Assurance.OPEN;
        }
        if (step.isSource()) {
            return Assurance.establishedIf(step.call().unit().descendants().stream()
                    .noneMatch(node -> text(node).equalsIgnoreCase("FAILFAST")));
        }
        Assurance own = Assurance.establishedIf(!CHECKING.contains(step.name()) && !step.isOn(SparkApi.DSTREAM));
        if (!tasks.of(step).isEmpty()) {
            return own.and(Assurance.worst(tasks.of(step).stream().map(effects::ofSkipping)));
        }
        if (step.isOn(SparkApi.RDD) || step.effect() == Effect.LOCAL) {
            return own;
        }
        Set<Site> seen = new HashSet<>();
        return own.and(Assurance.worst(step.args().stream().map(arg -> ofColumn(arg, seen))));
    }

    /** A table may then be cached, or be a view whose steps are not followed, and SQL may call a UDF. */
    private boolean mayPrepareTables(Unit unit) {
        return unit.hasName("cacheTable")
                || operations.in(unit).stream()
                        .anyMatch(step -> step.has(SparkTrait.UDF) || step.has(SparkTrait.NAMES) || isCommand(step));
    }

    private static boolean isCommand(Operation step) {
        return step.effect() == Effect.SQL
                && step.call().parent() instanceof Block block
                && block.result() != step.call();
    }

    private Assurance ofColumn(Site column, Set<Site> seen) {
        List<Assurance> parts = new ArrayList<>();
        for (Site origin : flow.origins().of(column)) {
            if (seen.add(origin) && !SparkApi.isData(symbols.typeOf(origin.node()))) {
                parts.add(ofColumnPart(origin, seen));
            }
        }
        return Assurance.worst(parts.stream());
    }

    private Assurance ofColumnPart(Site part, Set<Site> seen) {
        Node node = part.node();
        if (symbols.hasTrait(node, SparkTrait.UDF)) {
            return Assurance.HARMFUL;
        }
        if (node instanceof Literal && text(node).indexOf('(') < 0) {
            return Assurance.establishedIf(text(node).chars().noneMatch(c -> "/%[*+".indexOf(c) >= 0));
        }
        if (node instanceof Literal || (node instanceof Call call && call.name().matches("callUDF|call_udf"))) {
            return registersFunctions(node.unit()) ? Assurance.HARMFUL : Assurance.OPEN;
        }
        if (!(node instanceof Call call)) {
            return Assurance.OPEN;
        }
        Stream<Site> applied = symbols.appliesVariable(call) ? flow.origins().held(part, true).stream() : Stream.of();
        Stream<Site> operands = call.children().stream()
                .filter(child -> !symbols.typeOf(child).isStatic())
                .map(part::at);
        return Assurance.worst(Stream.concat(applied, operands).map(operand -> ofColumn(operand, seen)))
                .and(Assurance.establishedIf(isTotal(call)));
    }

    private boolean isTotal(Call call) {
        Signature row = symbols.signature(call);
        boolean isSparks =
                row == null ? !call.name().equals("apply") : row.family().startsWith("Sql");
        return isSparks && TOTAL_COLUMNS.contains(call.name());
    }

    private boolean registersFunctions(Unit unit) {
        return operations.in(unit).stream().anyMatch(step -> step.has(SparkTrait.UDF) && step.is("register"));
    }

    private static String text(Node node) {
        return node instanceof Literal literal ? Objects.toString(literal.value(), "") : "";
    }
}
