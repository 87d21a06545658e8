package dev.firebreak.internal.spark.jobs;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A dataset that a later job computes again.
 *
 * @param data the variable, or the method without parameters, that names it
 * @param definition where that name gets its value
 * @param first the job before; null where a loop repeats the one job
 * @param place the second job, or what leads to it, in the name's own file
 * @param runs all the jobs that the name leads to, in the order of its mentions
 */
public record Reuse(
        Node data,
        Node definition,
        @Nullable Operation first,
        Operation second,
        Node place,
        @Nullable Site loop,
        Work work,
        List<Run> runs) {

    public boolean isRebuiltAtEachMention() {
        return data instanceof Method;
    }

    /**
     * One job on the dataset.
     *
     * @param mention the use of its name that leads to the job
     * @param value the dataset as that mention gives it
     */
    public record Run(Call mention, List<Site> value, Jobs.Job job) {
        public Operation action() {
            return job.action();
        }

        /** The job, or what leads to it, in the mention's own file. */
        public Node place() {
            return job.place().unit() == mention.unit() ? job.place() : mention;
        }

        public boolean isSameJob(Run other) {
            return (action().equals(other.action()) && job.entry() == other.job.entry())
                    || (action().call() == other.action().call() && isRemembered(action().call()));
        }

        /** As in {@code if (count == null) count = data.count()}, or a {@code lazy val}. */
        private static boolean isRemembered(Node action) {
            Node holder = action;
            while (holder.parent() instanceof Call || holder.parent() instanceof Cast) {
                holder = requireNonNull(holder.parent());
            }
            return holder.parent() instanceof Assign assign
                    ? assign.target() instanceof Call field && field.local() == null
                    : holder.parent() instanceof Variable variable && variable.is(Modifier.LAZY);
        }
    }
}
