package cases.streamstateinsql;

import static org.apache.spark.sql.functions.*;

import java.util.*;
import org.apache.spark.sql.*;

public class Doors {
  private static final String TIME = "opened";

  private static Dataset<Row> once(Dataset<Row> rows) {
    return rows.dropDuplicates(new String[] {"door", "badge"}); // expect: unbounded-stream-state
  }

  static void run(SparkSession spark) throws Exception {
    Dataset<Row> doors = spark.readStream().format("kafka").load().withWatermark(TIME, "1 hour");
    once(doors);
    doors.dropDuplicates("door", TIME); // clean: unbounded-stream-state
    doors.withColumn("floor", lit(1)).dropDuplicates("door", "floor"); // expect: unbounded-stream-state
    doors.writeStream().foreachBatch((Dataset<Row> batch, Long id) -> batch.dropDuplicates("door").show()).start(); // clean: unbounded-stream-state
  }
}
