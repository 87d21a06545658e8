package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.Optional;

/** A database table is read by one task, although the job wants it in many partitions. */
public final class JdbcSinglePartition extends BuiltInRule {
    private static final String ADVICE =
            "Set `partitionColumn`, `lowerBound`, `upperBound` and `numPartitions` together. Choose an indexed number, date or timestamp column, and no more partitions than the database has connections to spare.";

    public JdbcSinglePartition() {
        super("jdbc-single-partition", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (Access.isRead(step)) {
                Access read = new Access(step, model.flow());
                if (readsTableInOneTask(read, model)) {
                    report(read, model, findings);
                }
            }
        }
    }

    private static void report(Access read, SparkModel model, Drafts findings) {
        Operation step = read.step();
        Site wanted = read.options().get("numpartitions");
        if (wanted == null) {
            spreading(step, model)
                    .ifPresent(spread -> findings.note(
                                    step.location(),
                                    "One task reads the whole table, and only then are its rows spread.")
                            .evidence(spread.site(), "the rows are spread here")
                            .advice(ADVICE));
        } else if (!isOne(wanted, model)) {
            findings.warning(
                            model.isInFile(wanted.node()) ? wanted.node().focus() : step.location(),
                            "`numPartitions` does not split a read that has no `partitionColumn`, so one task reads the whole table.")
                    .evidence(step.site(), "the table is read here")
                    .advice(ADVICE);
        }
    }

    private static boolean readsTableInOneTask(Access read, SparkModel model) {
        Site table = read.options().get("dbtable");
        return read.format().equals(Optional.of("jdbc"))
                && read.hasAllOptions()
                && !read.options().containsKey("partitioncolumn")
                && table != null
                && !isSubquery(table, model);
    }

    /** A subquery may limit the rows. */
    private static boolean isSubquery(Site table, SparkModel model) {
        return model.flow()
                .constants()
                .text(table)
                .filter(text -> text.strip().startsWith("("))
                .isPresent();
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
