package cases.streamsinsql;

import static org.apache.spark.sql.functions.*;

import java.util.*;
import org.apache.spark.sql.*;

public class Meters {
  private final SparkSession spark;
  private final Dataset<Row> readings;

  public Meters(SparkSession spark) {
    this.spark = spark;
    this.readings = spark.readStream().format("socket").load();
  }

  void inField() {
    readings.toJavaRDD(); // expect: action-on-stream
    readings.toJSON().collectAsList(); // expect: action-on-stream
    readings.describe("value").show(); // expect: action-on-stream
    readings.columns(); // clean: action-on-stream
    readings.groupBy("value").count().explain(); // clean: action-on-stream
  }

  void inTry() throws Exception {
    try {
      readings.createTempView("meters");
      String query = String.format("SELECT * FROM %s WHERE value > %d", "meters", 3);
      spark.sql(query).write().parquet("/meters"); // expect: action-on-stream
    } finally {
      spark.stop();
    }
  }

  void global() {
    readings.createOrReplaceGlobalTempView("shared");
    spark.sql("SELECT * FROM global_temp.shared").first(); // expect: action-on-stream
  }

  void replacedOnOnePath(boolean stored) {
    readings.createOrReplaceTempView("either");
    if (stored) {
      spark.read().parquet("/meters").createOrReplaceTempView("either");
      spark.table("either").show(); // clean: action-on-stream
    }
  }

  void batchOrStream(boolean live) {
    Dataset<Row> rows = live ? readings : spark.read().parquet("/meters");
    rows.createOrReplaceTempView("rows");
    if (!live) {
      spark.sql("SELECT * FROM rows").show(); // clean: action-on-stream
    }
  }

  void joinedToBatch(Dataset<Row> homes) {
    homes.cache(); // clean: action-on-stream
    homes.join(readings, "value").count(); // expect: action-on-stream
    homes.join(broadcast(homes), "value").count(); // clean: action-on-stream
  }
}
