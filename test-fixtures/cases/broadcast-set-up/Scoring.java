package broadcastsetup;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

class Scoring {
    void alike(JavaSparkContext sc, JavaRDD<String> lines) {
        Broadcast<List<String>> terms = sc.broadcast(new ArrayList<>(List.of("b", "a")));
        lines.foreachPartition(rows -> {
            Scorer scorer = new Scorer(terms.value(), "c"); // note: broadcast-mutation
            rows.forEachRemaining(scorer::show);
        });
    }

    void fromRecords(JavaSparkContext sc, JavaRDD<String> lines) {
        Broadcast<List<String>> terms = sc.broadcast(new ArrayList<>(List.of("b", "a")));
        lines.foreachPartition(rows -> {
            Scorer scorer = new Scorer(terms.value(), rows.next()); // expect: broadcast-mutation
            rows.forEachRemaining(scorer::show);
        });
    }
}
