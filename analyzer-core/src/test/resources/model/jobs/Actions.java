import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Actions {
    interface Sink {
        void accept(JavaRDD<String> data);
    }

    private static long size(JavaRDD<String> data) {
        return data.count();
    }

    public void rdds(JavaSparkContext sc, Sink sink) {
        JavaRDD<String> twice = sc.textFile("twice"); // feeds: count, count
        size(twice);
        size(twice.distinct());
        JavaRDD<String> cached = sc.textFile("cached").cache(); // feeds: none
        JavaRDD<String> tested = sc.textFile("tested"); // feeds: isEmpty (peek)
        tested.isEmpty();
        JavaRDD<String> handed = sc.textFile("handed"); // feeds: unknown
        sink.accept(handed);
        JavaRDD<String> both = sc.textFile("both"); // feeds: collect and more
        both.collect();
        sink.accept(both);
    }

    public void datasets(SparkSession spark) {
        Dataset<Row> users = spark.table("users"); // feeds: saveAsTable
        Dataset<Row> events = spark.table("events"); // feeds: collectAsList, saveAsTable
        events.join(users, "user").write().saveAsTable("joined");
        events.collectAsList();
    }
}
