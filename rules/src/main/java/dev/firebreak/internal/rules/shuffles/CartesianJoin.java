package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkData;
import dev.firebreak.api.SparkFile;
import java.util.List;

/** Every row of one large dataset is paired with every row of another. */
public final class CartesianJoin extends DocumentedRule {
    public CartesianJoin() {
        super("cartesian-join", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public void check(SparkFile file, Findings findings) {
        for (SparkCall call : file.calls()) {
            List<SparkData> sides = call.pairsAllRows() ? call.inputs() : List.of();
            if (sides.size() == 2 && sides.stream().allMatch(CartesianJoin::mayBeLarge)) {
                report(call, sides.get(0), sides.get(1), findings);
            }
        }
    }

    /** A hint is its author's word that the data fits on every executor. */
    private static boolean mayBeLarge(SparkData side) {
        return side.size().compareTo(SparkCall.Size.UNKNOWN) >= 0
                && side.producers().stream().map(SparkCall::method).noneMatch(List.of("broadcast", "hint")::contains);
    }

    private static void report(SparkCall join, SparkData left, SparkData right, Findings findings) {
        boolean isCertain = left.size() == SparkCall.Size.UNBOUNDED && right.size() == SparkCall.Size.UNBOUNDED;
        findings.report(
                        isCertain ? Level.WARNING : Level.NOTE,
                        join.location(),
                        "`" + join.method() + "` pairs every row of " + left.label() + " with every row of "
                                + right.label()
                                + (isCertain ? ", and both grow with their sources" : "")
                                + ". Ten times the input makes a hundred times the work.")
                .sizeOf(left)
                .sizeOf(right)
                .advice(
                        "If only matching pairs are wanted, join on a key that they must share, such as a bucket. If every pair is, and one side fits in memory, broadcast that side.");
    }
}
