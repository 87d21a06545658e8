package cases.actiononstream;

import static org.apache.spark.sql.functions.*;

import org.apache.spark.sql.*;

public class Ferries {
  private final Dataset<Row> boats;

  public Ferries(SparkSession spark) {
    boats = spark.readStream().format("rate").option("rowsPerSecond", 5).load();
  }

  void direct(Dataset<Row> ports, String out) {
    boats.show(); // expect: action-on-stream
    boats.select("value").write().parquet(out); // expect: action-on-stream
    boats.javaRDD(); // expect: action-on-stream
    ports.join(boats, "value").collectAsList(); // expect: action-on-stream
    boats.na().drop().cache(); // expect: action-on-stream
    ports.count(); // clean: action-on-stream
    boats.groupBy("value").count().printSchema(); // clean: action-on-stream
  }

  void inBatches(String out) throws Exception {
    boats.writeStream().foreachBatch((Dataset<Row> batch, Long id) -> {
      batch.persist(); // clean: action-on-stream
      batch.write().mode("append").parquet(out); // clean: action-on-stream
      batch.unpersist();
    }).start();
  }

  long tested() {
    if (boats.isStreaming()) {
      return -1;
    }
    return boats.count(); // clean: action-on-stream
  }

  static void either(SparkSession spark, boolean live) {
    Dataset<Row> rows = live ? spark.readStream().table("boats") : spark.read().table("boats");
    if (!live) {
      rows.show(); // clean: action-on-stream
    }
  }

  static void widened(SparkSession spark, String[] names) {
    Dataset<Row> rows = spark.readStream().table("boats");
    for (String name : names) {
      rows = rows.withColumn(name, lit(0));
    }
    System.out.println(rows.isStreaming());
    rows.first(); // expect: action-on-stream
  }
}
