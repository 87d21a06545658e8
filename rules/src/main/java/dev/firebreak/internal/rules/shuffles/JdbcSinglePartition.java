package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** A database table is read by one task, although the job wants it in many partitions. */
public final class JdbcSinglePartition extends BuiltInRule {
    private static final String ADVICE =
            "Set `partitionColumn`, `lowerBound`, `upperBound` and `numPartitions` together. Choose an indexed number, date or timestamp column, and no more partitions than the database has connections to spare.";

    private static final String SUBQUERY =
            "Spark cannot split a `query`, so give it as `dbtable`, in brackets and with an alias. ";

    public JdbcSinglePartition() {
        super("jdbc-single-partition", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Set<Node> counts = new HashSet<>();
        for (Operation step : model.operations()) {
            if (Access.isRead(step)) {
                Access read = new Access(step, model.flow());
                Site count = read.options().get("numpartitions");
                // Options that several reads share are reported once.
                if (readsTableInOneTask(read, model) && (count == null || counts.add(count.node()))) {
                    report(read, model, findings);
                }
            }
        }
    }

    private static void report(Access read, SparkModel model, Drafts findings) {
        Operation step = read.step();
        String advice = read.options().containsKey("query") ? SUBQUERY + ADVICE : ADVICE;
        Site wanted = read.options().get("numpartitions");
        if (wanted == null) {
            spreading(step, model)
                    .ifPresent(spread -> findings.note(
                                    step.location(), "One task reads all the rows, and only then are they spread.")
                            .evidence(spread.site(), "the rows are spread here")
                            .advice(advice));
        } else if (!isOne(wanted, model) && !servesWrite(wanted, model)) {
            findings.warning(
                            model.isInFile(wanted.node()) ? wanted.node().focus() : step.location(),
                            "`numPartitions` does not split a read that has no `partitionColumn`, so one task reads all the rows.")
                    .evidence(step.site(), "the table is read here")
                    .advice(advice);
        }
    }

    private static boolean readsTableInOneTask(Access read, SparkModel model) {
        Optional<Site> rows = Optional.ofNullable(read.options().get("query")).or(read::target);
        return read.format().equals(Optional.of("jdbc"))
                && read.hasAllOptions()
                && !read.options().containsKey("partitioncolumn")
                && rows.filter(text -> !mayBeLimited(text, model)).isPresent();
    }

    /** A database has words of its own for a limit, so what Spark's grammar cannot read may hold one. */
    private static boolean mayBeLimited(Site text, SparkModel model) {
        if (model.flow().constants().text(text).isEmpty()) {
            return false;
        }
        return model.sizes().isLimitedQuery(text)
                || model.plans().ofDatabase(text).parts().stream().anyMatch(JdbcSinglePartition::mayHideLimit);
    }

    private static boolean mayHideLimit(Relation part) {
        if (part instanceof Relation.Filter filter) {
            return Predicates.columnsIn(filter.condition()).stream()
                    .anyMatch(column -> column.name().equalsIgnoreCase("rownum"));
        }
        // A function that gives a table is unknown too, but has arguments and no inputs.
        return part instanceof Relation.Command
                || (part instanceof Relation.Unknown
                        && (part.expressions().isEmpty() || !part.inputs().isEmpty()));
    }

    /** In options that a write shares, the number limits that write's connections. */
    private static boolean servesWrite(Site count, SparkModel model) {
        return model.operations().stream()
                .filter(Access::isWrite)
                .map(step -> new Access(step, model.flow()).options().get("numpartitions"))
                .anyMatch(other -> other != null && other.node() == count.node());
    }

    private static Optional<Operation> spreading(Operation read, SparkModel model) {
        return model.operations().stream()
                .filter(step -> step.is("repartition", "repartitionByRange"))
                .filter(step -> step.args().stream().noneMatch(count -> isOne(count, model)))
                .filter(step -> model.flow().origins().of(step.input()).stream().anyMatch(read.site()::mayBe))
                .findFirst();
    }

    private static boolean isOne(Site count, SparkModel model) {
        return model.flow().constants().whole(count).equals(Optional.of(1L))
                || model.flow().constants().text(count).equals(Optional.of("1"));
    }
}
