package idioms.acctwice;

import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.util.LongAccumulator;
import static org.apache.spark.sql.functions.*;

public class Twice {
  static void a(SparkSession s) {
    LongAccumulator n = s.sparkContext().longAccumulator();
    Dataset<String> d = s.read().textFile("/i").map((MapFunction<String, String>) l -> { n.add(1); return l; }, Encoders.STRING()); // expect: accumulator-in-transformation
    d.count(); d.write().text("/o"); System.out.println(n.value());
  }
  static void b(SparkSession s) {
    LongAccumulator n = s.sparkContext().longAccumulator();
    s.udf().register("chk", (UDF1<String, String>) l -> { n.add(1); return l; }, DataTypes.StringType); // expect: accumulator-in-transformation
    Dataset<Row> d = s.table("t").withColumn("c", callUDF("chk", col("a")));
    System.out.println(n.value());
    d.write().parquet("/o");
  }
  static void c(SparkSession s) {
    LongAccumulator n = s.sparkContext().longAccumulator();
    Dataset<String> d = s.read().textFile("/i").map((MapFunction<String, String>) l -> { n.add(1); return l; }, Encoders.STRING()).cache(); // note: accumulator-in-transformation
    d.count(); d.write().text("/o"); System.out.println(n.value());
  }
}
