package nullcomparisons;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

public class Keys {
  void faults(Dataset<Row> keys, Dataset<Row> doors) {
    keys.filter(col("door").equalTo(null)); // expect: null-comparison
    keys.filter(keys.col("door").notEqual(lit(null))); // expect: null-comparison
    keys.filter(col("door").$eq$eq$eq(null)); // expect: null-comparison
    keys.join(doors, keys.col("id").equalTo(doors.col("id")).and(doors.col("lost").equalTo(null))); // expect: null-comparison
    keys.where("door NOT IN ('front', NULL)"); // expect: null-comparison
    keys.where("door <> NULL"); // expect: null-comparison
  }

  void lookAlikes(Dataset<Row> keys, Column extra, String door) {
    keys.filter(col("door").eqNullSafe(null)); // clean: null-comparison
    keys.filter(col("door").isNotNull()); // clean: null-comparison
    keys.filter(extra == null ? lit(true) : extra); // clean: null-comparison
    keys.filter(col("door").equalTo(door)); // clean: null-comparison
    keys.where("door NOT IN ('front', 'null')"); // clean: null-comparison
    keys.where("nullif(door, '') IS NULL"); // clean: null-comparison
  }
}
