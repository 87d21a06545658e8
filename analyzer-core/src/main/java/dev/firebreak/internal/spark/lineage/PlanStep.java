package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of a Dataset's query plan: what a call makes, or a clause of the SQL that a call is given. */
public final class PlanStep {
    private final Site site;
    private final @Nullable Operation call;
    private final @Nullable Relation clause;

    PlanStep(Site site, @Nullable Operation call, @Nullable Relation clause) {
        this.site = site;
        this.call = call;
        this.clause = clause;
    }

    /** The origin of the Dataset, or the call that is given the SQL. */
    public Site site() {
        return site;
    }

    /** Null for a clause, and for an origin that is no call of Spark's. */
    public @Nullable Operation call() {
        return call;
    }

    public @Nullable Relation clause() {
        return clause;
    }

    public Position position() {
        return clause == null ? Position.of(site) : clause.position();
    }

    /** A position tells a clause from all others, and spares comparing trees. */
    private @Nullable Position key() {
        return clause == null ? null : clause.position();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PlanStep step && site.equals(step.site) && Objects.equals(key(), step.key());
    }

    @Override
    public int hashCode() {
        return Objects.hash(site, key());
    }
}
