import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Types {
    record Visit(String page, int seconds) {}

    static class Box<T> {
        T content;
    }

    static Visit parse(String line) {
        return new Visit(line, 1);
    }

    void rdds(JavaSparkContext sc, Box<JavaRDD<Visit>> box) {
        var lines = sc.textFile("in"); // type: RDD[String]
        var lengths = lines.map(line -> line.length()); // type: RDD[Number]
        var visits = lines.map(Types::parse); // type: RDD[Visit]
        var pairs = lines.mapToPair(line -> new Tuple2<>(line, 1)); // type: RDD[Tuple[String, Number]]
        var values = pairs.values(); // type: RDD[Number]
        var keyed = visits.keyBy(visit -> visit.page()); // type: RDD[Tuple[String, Visit]]
        var groups = keyed.groupByKey(); // type: RDD[Tuple[String, Seq[Visit]]]
        var fetched = visits.collect(); // type: Seq[Visit]
        var page = fetched.get(0).page(); // type: String
        var shared = sc.broadcast(fetched); // type: Broadcast[Seq[Visit]]
        var boxed = box.content; // type: RDD[Visit]
        var empty = lines.isEmpty(); // type: Boolean
    }

    void datasets(SparkSession spark, Object anything) {
        var frame = spark.sql("select * from visits"); // type: Dataset
        var column = frame.col("page").isNull(); // type: Column
        var cast = (Visit) anything; // type: Visit
    }
}
