package cases.unreleasedcaches;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

public class Docks {
  private static void store(Dataset<Row> batch, Long id) {
    batch.persist(); // expect: cache-never-released
    batch.write().parquet("docks/" + id);
  }

  static void stream(Dataset<Row> calls) throws Exception {
    calls.writeStream().foreachBatch((VoidFunction2<Dataset<Row>, Long>) Docks::store).start();
  }

  static void loops(Dataset<Row> calls) {
    List<Dataset<Row>> kept = new ArrayList<>();
    Dataset<Row> previous = null;
    for (int day = 0; day < 365; day++) {
      calls.filter(col("day").equalTo(day)).cache().count(); // expect: cache-never-released
      kept.add(calls.filter(col("day").lt(day)).cache()); // clean: cache-never-released
      Dataset<Row> later = calls.filter(col("day").gt(day)).cache(); // clean: cache-never-released
      later.count();
      if (previous != null) previous.unpersist();
      previous = later;
    }
    kept.forEach(Dataset::unpersist);
  }

  static void cleared(Dataset<Row> calls) {
    for (int day = 0; day < 365; day++) {
      calls.filter(col("day").equalTo(day)).cache().count(); // clean: cache-never-released
      calls.sparkSession().catalog().clearCache();
    }
  }
}
