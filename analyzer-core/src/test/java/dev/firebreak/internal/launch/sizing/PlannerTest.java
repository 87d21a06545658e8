package dev.firebreak.internal.launch.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.internal.launch.cluster.Cluster;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
    @ParameterizedTest
    @CsvSource({
        "10,16,64,1,1,29 executors of 5 cores and 19g",
        "6,16,64,1,1,17 executors of 5 cores and 19g",
        "10,40,256,8,48,59 executors of 5 cores and 31g",
        "4,4,16,1,1,3 executors of 3 cores and 13g",
        "4,8,32,1,1,7 executors of 3 cores and 14g",
        "3,2,4,1,1,2 executors of 1 core and 2g"
    })
    void knownClustersGetTheirPlans(
            int nodes, int cores, long memory, int reservedCores, long reservedMemory, String plan) {
        Cluster cluster = new Cluster(
                nodes, cores, memory * 1024, reservedCores, reservedMemory * 1024, Cluster.Manager.YARN, 0, 0.1, 0, 0);
        assertThat(new Planner(cluster).balanced().orElseThrow().label()).isEqualTo(plan);
    }

    @Test
    void everyPlanFitsItsNodes() {
        Random random = new Random(1);
        int planned = 0;
        for (int i = 0; i < 20_000; i++) {
            Cluster cluster = new Cluster(
                    1 + random.nextInt(40),
                    1 + random.nextInt(96),
                    256L << random.nextInt(12),
                    random.nextInt(4),
                    random.nextInt(4096),
                    Cluster.Manager.values()[random.nextInt(3)],
                    random.nextInt(3) == 0 ? 1 + random.nextInt(8) : 0,
                    0.01 + random.nextInt(60) / 100.0,
                    random.nextInt(3) == 0 ? random.nextInt(8192) : 0,
                    0);
            Planner planner = new Planner(cluster);
            if (planner.balanced().isEmpty()) {
                assertThatThrownBy(() -> Plan.of(cluster, false, null))
                        .hasMessageStartingWith("this cluster is too small");
                continue;
            }
            planned++;
            Executors plan = planner.balanced().orElseThrow();
            long container =
                    plan.heap() + Math.max(384, (long) (cluster.overheadFactor() * plan.heap())) + cluster.offHeap();
            assertThat(plan.perNode() * container)
                    .as(cluster.toString())
                    .isLessThanOrEqualTo(cluster.memory() - cluster.reservedMemory());
            assertThat(plan.perNode() * plan.cores()).isLessThanOrEqualTo(cluster.cores() - cluster.reservedCores());
            assertThat(plan.count())
                    .isBetween(
                            1L,
                            (long) plan.perNode() * cluster.nodes()
                                    - (cluster.manager() == Cluster.Manager.STANDALONE ? 0 : 1));
            assertThat(plan.heap()).isGreaterThanOrEqualTo(450);
        }
        assertThat(planned).isBetween(10_000, 19_000);
    }
}
