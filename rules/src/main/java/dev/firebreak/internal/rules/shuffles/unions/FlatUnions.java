package dev.firebreak.internal.rules.shuffles.unions;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Contexts;
import dev.firebreak.internal.rules.fixing.Contexts.Context;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.List;
import java.util.Optional;

/** What the context's {@code union} needs to take the place of a chain. */
final class FlatUnions {
    static final String TITLE = "Give all the parts to the context's `union`";

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;

    FlatUnions(Flow flow, Operations operations) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
    }

    /** A context of the code's own language: the one that the loop reads, or else any in reach. */
    Optional<String> contextFor(Node loop) {
        boolean isJava = loop.language() == Language.JAVA;
        if (!isJava
                && loop.unit().imports().stream()
                        .anyMatch(known -> known.path().startsWith("org.apache.spark.api.java"))) {
            return Optional.empty();
        }
        return loop.descendants().stream()
                .flatMap(node -> contextRead(node, loop).stream())
                .findFirst()
                .or(() -> new Contexts(flow).at(loop, loop))
                .filter(context -> context.isJavaApi() == isJava)
                .map(Context::text);
    }

    private Optional<Context> contextRead(Node node, Node loop) {
        Variable variable = node instanceof Call name && name.receiver() == null ? symbols.variable(name) : null;
        return variable != null
                        && !variable.isWithin(loop)
                        && symbols.typeOf(variable).is(SparkApi.CONTEXT)
                ? Optional.of(new Context(
                        variable.name(), symbols.typeOf(variable).simpleName().startsWith("Java")))
                : Optional.empty();
    }

    /** Scala's {@code union} on the context asks for one, which a type parameter may lack. */
    boolean hasClassTag(Type rdd, List<Site> parts) {
        Type record = rdd.arg(0);
        boolean isClass = record.isScalar()
                || record.decl() != null
                || record.is("String")
                || record.is("Tuple")
                || record.is("SqlRow");
        return isClass
                || (!parts.isEmpty()
                        && parts.stream()
                                .allMatch(part -> part.node() instanceof Call call
                                        && operations.at(part) != null
                                        && List.of("map", "flatMap", "mapPartitions", "parallelize", "objectFile")
                                                .contains(call.name())));
    }

    /** Parts with one partitioner are merged partition by partition, so the grouping of the unions could show. */
    boolean lackPartitioners(List<Site> parts) {
        return !parts.isEmpty() && parts.stream().allMatch(this::lacksPartitioner);
    }

    private boolean lacksPartitioner(Site part) {
        Operation step = operations.producer(part);
        if (step != null
                && step.is("filter")
                && step.call().receiver() instanceof Call before
                && operations.at(part.at(before)) != null) {
            return lacksPartitioner(step.input());
        }
        return step != null
                && step.is(
                        "textFile",
                        "wholeTextFiles",
                        "objectFile",
                        "sequenceFile",
                        "hadoopFile",
                        "newAPIHadoopFile",
                        "parallelize",
                        "parallelizePairs",
                        "map",
                        "flatMap",
                        "mapToPair",
                        "flatMapToPair",
                        "keyBy");
    }

    /** The other operand, where a node is just a union that is called on the variable. */
    Optional<Node> addedTo(Variable variable, Node union) {
        return union instanceof Call call
                        && List.of("union", "++").contains(call.name())
                        && call.args().size() == 1
                        && call.receiver() instanceof Call name
                        && name.local() == variable
                        && name.args().isEmpty()
                ? Optional.of(call.args().get(0))
                : Optional.empty();
    }
}
