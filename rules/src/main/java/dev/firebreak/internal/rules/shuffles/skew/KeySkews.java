package dev.firebreak.internal.rules.shuffles.skew;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.MadeRecords;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds keys that most records share. */
final class KeySkews {
    /** Why most records get the same key. */
    enum Skew {
        CONSTANT,
        BOOLEAN,
        DEFAULTED
    }

    /** @param key the expression that gives it */
    record CommonKey(Skew skew, Site key) {}

    private static final int MAX_STEPS = 64;
    private static final int MAX_DEPTH = 8;

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;

    KeySkews(SparkModel model) {
        this.flow = model.flow();
        this.symbols = flow.symbols();
        this.operations = model.graph();
    }

    /** The key of the data that a step shuffles, if most records get the same one. */
    Optional<CommonKey> skewAt(Operation shuffle, Site data) {
        Operation step =
                shuffle.has(SparkTrait.TASK) && !shuffle.has(SparkTrait.COMPARES) ? shuffle : operations.producer(data);
        boolean isFiltered = false;
        for (int i = 0;
                step != null
                        && !step.equals(shuffle)
                        && i < MAX_STEPS
                        && (step.keepsRecords() || step.has(SparkTrait.KEEPS));
                i++) {
            isFiltered |= step.effect() == Effect.FILTER;
            step = operations.producer(step.input());
        }
        if (step == null || !(step.equals(shuffle) || step.effect() == Effect.EACH || step.effect() == Effect.MANY)) {
            return Optional.empty();
        }
        List<Site> keys = keysOf(step, step.equals(shuffle) || step.is("keyBy"));
        if (keys.isEmpty()) {
            return Optional.empty();
        }
        if (keys.stream()
                                .map(key -> key.node() instanceof Literal literal
                                        ? Optional.<Object>of(String.valueOf(literal.value()))
                                        : flow.constants().value(key))
                                .map(value ->
                                        value.filter(known -> !known.toString().contains(Constants.HOLE)))
                                .distinct()
                                .filter(Optional::isPresent)
                                .count()
                        == 1
                && keys.stream().allMatch(this::isConstant)) {
            return Optional.of(new CommonKey(Skew.CONSTANT, keys.get(0)));
        }
        if (keys.stream().allMatch(key -> symbols.typeOf(key.node()).is("Boolean"))) {
            return Optional.of(new CommonKey(Skew.BOOLEAN, keys.get(0)));
        }
        return isFiltered
                ? Optional.empty()
                : keys.stream()
                        .filter(key -> isDefaulted(key, 0))
                        .findFirst()
                        .map(key -> new CommonKey(Skew.DEFAULTED, key));
    }

    /** Whether records are seen to take a default key, as after an outer join, which is there for those without a match. */
    boolean isTaken(CommonKey key, Site data) {
        return key.skew() != Skew.DEFAULTED
                || operations.ancestry(data).stream()
                        .map(operations::at)
                        .anyMatch(step -> step != null && step.name().endsWith("OuterJoin"));
    }

    private List<Site> keysOf(Operation step, boolean givesKey) {
        if (givesKey) {
            return operations.results(step);
        }
        List<Site> keys = new ArrayList<>();
        for (Frame frame : operations.callbacks(step)) {
            for (Site record : new MadeRecords(flow).of(step, frame)) {
                List<Node> parts = symbols.tupleParts(record.node());
                if (parts == null || parts.size() != 2) {
                    return List.of();
                }
                keys.add(record.at(parts.get(0)));
            }
        }
        return keys;
    }

    private boolean isConstant(Site key) {
        return key.node() instanceof Literal
                || (flow.constants()
                                .value(key)
                                .filter(value -> !value.toString().contains(Constants.HOLE))
                                .isPresent()
                        && !readsRecord(key, 0));
    }

    /** A record's field can look fixed where the code makes one such record itself, while Spark reads all the others. */
    private boolean readsRecord(Site value, int depth) {
        if (depth > MAX_DEPTH || !(value.node() instanceof Call call)) {
            return value.node() instanceof Variable
                    || (depth <= MAX_DEPTH && anyReadsRecord(value, value.node().children(), depth));
        }
        if (call.local() instanceof Variable local && !local.isField()) {
            Site argument = value.frame().argument(local);
            if (argument != null) {
                return readsRecord(argument, depth + 1);
            }
            return local.initializer() != null
                    ? readsRecord(value.at(local.initializer()), depth + 1)
                    : local.routine() instanceof Lambda || value.frame().isRemote();
        }
        Variable field = symbols.variable(call);
        return anyReadsRecord(value, call.children(), depth)
                || (call.receiver() == null && field != null && field.parameterIndex() >= 0 && isMethodOfRecord(value));
    }

    private boolean anyReadsRecord(Site whole, List<Node> parts, int depth) {
        return parts.stream().anyMatch(part -> readsRecord(whole.at(part), depth + 1));
    }

    private boolean isMethodOfRecord(Site member) {
        Site call = member.frame().call();
        return call != null
                && operations.at(call) == null
                && call.node() instanceof Call method
                && method.receiver() != null
                && readsRecord(call.at(method.receiver()), 1);
    }

    /** A key that stands in for every missing one. */
    private boolean isDefaulted(Site key, int depth) {
        Node node = key.node();
        if (depth > 4) {
            return false;
        }
        if (node instanceof Block block) {
            return block.result() != null && isDefaulted(key.at(block.result()), depth + 1);
        }
        if (isConstant(key)) {
            return isUnderTestForAbsence(node);
        }
        if (node instanceof Branch branch) {
            return testsAbsence(branch.test())
                    && branch.arms().stream()
                                    .filter(arm -> isConstant(key.at(arm)))
                                    .count()
                            == 1;
        }
        if (!(node instanceof Call call)) {
            return false;
        }
        if (call.local() instanceof Variable variable && call.args().isEmpty()) {
            return Stream.concat(
                            Stream.ofNullable(variable.initializer()),
                            variable.assignments().stream().map(Assign::value))
                    .anyMatch(value -> isDefaulted(key.at(value), depth + 1));
        }
        if (List.of(
                                "getOrElse",
                                "orElse",
                                "getOrDefault",
                                "requireNonNullElse",
                                "defaultIfEmpty",
                                "defaultIfBlank",
                                "firstNonNull")
                        .contains(call.name())
                && !call.args().isEmpty()) {
            return isConstant(key.at(call.args().get(call.args().size() - 1)));
        }
        return call.name().equals("orNull")
                || call.name().equals("nullToEmpty")
                || flow.calls().callees(key).stream()
                        .flatMap(callee -> Calls.results(callee).stream())
                        .anyMatch(result -> isDefaulted(result, depth + 1));
    }

    private static boolean isUnderTestForAbsence(Node node) {
        for (Node child = node; child.parent() != null && !(child instanceof Routine); child = child.parent()) {
            if (child.parent() instanceof Branch branch) {
                return child != branch.test() && testsAbsence(branch.test());
            }
        }
        return false;
    }

    private static boolean testsAbsence(Node test) {
        return test.descendants().stream()
                .anyMatch(node -> node instanceof Literal literal
                        ? literal.value() == null
                        : node instanceof Call call
                                && List.of(
                                                "isEmpty",
                                                "nonEmpty",
                                                "isBlank",
                                                "isNullAt",
                                                "isDefined",
                                                "isPresent",
                                                "isNullOrEmpty")
                                        .contains(call.name()));
    }
}
