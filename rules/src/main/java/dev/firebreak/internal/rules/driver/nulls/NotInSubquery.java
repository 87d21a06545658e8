package dev.firebreak.internal.rules.driver.nulls;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.spark.query.Expr;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One null among a subquery's rows makes {@code NOT IN} hold for no row. */
public final class NotInSubquery extends BuiltInRule {
    public NotInSubquery() {
        super("not-in-subquery", Level.NOTE, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Set<Span> reported = new HashSet<>();
        for (Expr negation : model.plans().expressionsIn(model.unit())) {
            if (!negation.is("not") || negation.children().size() != 1) {
                continue;
            }
            Expr test = negation.children().get(0);
            List<Expr> operands = test.children();
            if (!test.is("in") || operands.size() != 2 || !(operands.get(1) instanceof Expr.Subquery rows)) {
                continue;
            }
            Span place = model.placeOf(test.position());
            new NullableOutputs(model.plans())
                    .firstOf(rows.query())
                    .filter(output -> reported.add(place))
                    .ifPresent(output -> findings.note(
                                    place,
                                    operands.get(0).is("struct")
                                            ? "A null from the subquery makes `NOT IN` drop every row that agrees in the other columns."
                                            : "If the subquery gives a single null, `NOT IN` holds for no row at all.")
                            .evidence(output.position(), "nothing in sight keeps this from being null")
                            .advice(
                                    "Leave the nulls out with `IS NOT NULL` in the subquery. `NOT EXISTS` or an anti join"
                                            + " ignores them too, but also keeps the rows whose own value is null."));
        }
    }
}
