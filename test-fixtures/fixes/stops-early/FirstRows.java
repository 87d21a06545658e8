// Right outcome: one row is taken, and no rows still give the same exception.
// must-fix
// must-not-hold: collect
package stopsearly.firstrows;

import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public class FirstRows {
  public static Object run(SparkSession spark, JavaSparkContext sc, String dir) {
    Dataset<Row> sales = spark.read().csv(dir + "/sales.csv");
    JavaRDD<String> none = sc.textFile(dir + "/empty.csv");
    String first;
    try {
      first = none.collect().get(0);
    } catch (IndexOutOfBoundsException e) {
      first = "none";
    }
    int rows = none
        .collect()
        .size();
    return Arrays.asList(first, rows, sales.collectAsList().get(0), sales.collectAsList().isEmpty(), !none.collect().isEmpty());
  }
}
