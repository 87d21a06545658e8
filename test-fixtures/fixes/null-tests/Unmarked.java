// must-fix-unsafe
// unsafe-result: [3L, 7L, 7L]
package wicket.unmarked;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public class Unmarked {
  public static Object run(SparkSession spark) {
    Dataset<Row> rows = spark.range(10).withColumn("mark", when(col("id").gt(2), col("id")));
    return Arrays.asList(
        rows.filter(col("mark").equalTo(null)).count(),
        rows.filter(rows.col("mark").notEqual(lit(null))).count(),
        rows.where("id >= 0 AND " + "mark <> NULL").count());
  }
}
