package cases.unboundedstreamstate;

import static org.apache.spark.sql.functions.*;

import org.apache.spark.sql.*;

public class Turnstiles {
  private static final String TIME = "scanned";

  static void run(SparkSession spark, String[] keys, String column) {
    Dataset<Row> scans = spark.readStream().table("scans");
    Dataset<Row> marked = scans.withWatermark(TIME, "1 hour");
    scans.dropDuplicates("ticket", TIME); // expect: unbounded-stream-state
    scans.dropDuplicates(keys); // expect: unbounded-stream-state
    scans.distinct(); // expect: unbounded-stream-state
    marked.dropDuplicates(new String[] {"ticket", "gate"}); // expect: unbounded-stream-state
    marked.select(col("ticket"), col(TIME)).dropDuplicates("ticket"); // expect: unbounded-stream-state
    marked.dropDuplicates(new String[] {"ticket", TIME}); // clean: unbounded-stream-state
    marked.dropDuplicates("ticket", "SCANNED"); // clean: unbounded-stream-state
    marked.dropDuplicates(keys); // clean: unbounded-stream-state
    marked.dropDuplicates(); // clean: unbounded-stream-state
    marked.select(col("ticket"), col(TIME).as("at")).dropDuplicates("ticket", "at"); // clean: unbounded-stream-state
    scans.withWatermark(column, "1 hour").dropDuplicates("ticket"); // clean: unbounded-stream-state
    spark.read().table("scans").dropDuplicates("ticket"); // clean: unbounded-stream-state
  }
}
