import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Rows {
    public void rdds(JavaSparkContext sc, JavaRDD<String> outside) {
        JavaRDD<String> lines = sc.textFile("events"); // rows: unbounded; purpose: main input
        JavaRDD<String> listed = sc.parallelize(Arrays.asList("a", "b")); // rows: bounded; purpose: listed
        JavaRDD<String> passed = outside.cache(); // rows: unknown; purpose: unknown
        JavaRDD<String> again = sc.parallelize(lines.take(5)); // rows: bounded; purpose: driver made
        JavaRDD<String> spread = lines.repartition(4); // rows: unbounded
        JavaRDD<String> remaining = listed.subtract(lines); // rows: bounded
    }

    public void datasets(SparkSession spark) {
        Dataset<Row> events = spark.table("events"); // rows: unbounded; purpose: main input
        Dataset<Row> top = events.limit(10).select("user"); // rows: bounded; purpose: excerpt
        Dataset<Row> users = events.select("user").distinct(); // rows: aggregated
        Dataset<Row> summary = events.describe("bytes"); // rows: bounded
        Dataset<Row> limited = spark.sql("select * from events limit 5"); // rows: bounded
        Dataset<Long> range = spark.range(10); // rows: bounded
    }
}
