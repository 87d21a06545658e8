import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Layouts {
    static final int PARTS = 16;

    public void run(JavaSparkContext sc, SparkSession spark, int wanted) {
        var pairs = sc.textFile("in").mapToPair(line -> new Tuple2<>(line, 1)); // partitioner: none
        var hashed = pairs.partitionBy(new HashPartitioner(PARTS)); // partitioner: partitionBy; partitions: 16
        var cached = hashed.cache(); // partitioner: partitionBy; partitions: 16
        var values = hashed.flatMapValues(n -> List.of(n).iterator()); // partitioner: partitionBy
        var swapped = hashed.mapToPair(pair -> pair.swap()); // partitioner: none; partitions: 16
        var keys = hashed.keys(); // partitioner: none
        var grouped = pairs.groupByKey(PARTS / 2); // partitioner: groupByKey; partitions: 8
        var joined = pairs.join(pairs, 5); // partitioner: join; partitions: 5
        var open = pairs.repartition(wanted); // partitioner: none; partitions: unknown
        var frame = spark.table("events").repartition(12); // partitions: 12
        var single = frame.coalesce(1); // partitions: 1
    }
}
