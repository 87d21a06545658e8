package own.layouts_java;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.functions;
import scala.Tuple2;

public class Layouts {
  static class Twice extends Partitioner { // expect: partitioner-without-equals
    public int numPartitions() { return 4; }
    public int getPartition(Object key) { return 0; }
  }
  static class Compared extends Partitioner { // clean: partitioner-without-equals
    public int numPartitions() { return 4; }
    public int getPartition(Object key) { return 0; }
    public boolean equals(Object other) { return other instanceof Compared; }
    public int hashCode() { return 1; }
  }
  static class Hashed extends HashPartitioner { // clean: partitioner-without-equals
    Hashed() { super(4); }
    public int getPartition(Object key) { return 0; }
  }

  static void partitioners(JavaPairRDD<String, Long> a, JavaPairRDD<String, Long> b) {
    a.partitionBy(new Twice()).join(b.partitionBy(new Twice())).count();
    a.partitionBy(new Compared()).join(b.partitionBy(new Compared())).count();
    a.partitionBy(new Hashed()).join(b.partitionBy(new Hashed())).count();
  }

  static void lost(JavaPairRDD<String, Long> a, JavaPairRDD<String, Long> b) {
    JavaPairRDD<String, Long> sums = a.reduceByKey(Long::sum);
    b.join(sums.mapToPair(p -> new Tuple2<>(p._1, p._2 + 1))).count(); // expect: partitioner-lost
    sums.flatMapToPair(p -> { // expect: partitioner-lost
      List<Tuple2<String, Long>> out = new ArrayList<>();
      out.add(new Tuple2<>(p._1(), 1L));
      return out.iterator();
    }).groupByKey().count();
    sums.mapToPair(p -> new Tuple2<>(p._1().trim(), p._2())).join(b).count(); // clean: partitioner-lost
    sums.mapToPair(p -> new Tuple2<>(p._1(), p._2() + 1)).saveAsTextFile("out"); // clean: partitioner-lost
    a.mapToPair(p -> new Tuple2<>(p._1(), p._2() + 1)).join(b).count(); // clean: partitioner-lost
  }

  static void shuffles(JavaPairRDD<String, Long> a, Dataset<Row> table) {
    a.repartition(10).groupByKey().count(); // expect: redundant-shuffle
    a.partitionBy(new HashPartitioner(10)).mapValues(n -> n).reduceByKey(Long::sum, 20).count(); // expect: redundant-shuffle
    table.orderBy("id").repartition(10).count(); // expect: redundant-shuffle
    a.partitionBy(new HashPartitioner(10)).mapPartitions(part -> { // expect: redundant-shuffle
      List<Tuple2<String, Long>> all = new ArrayList<>();
      part.forEachRemaining(all::add);
      all.sort(Comparator.comparing(Tuple2::_1));
      return all.iterator();
    }).count();
    a.repartition(10).mapValues(n -> n).groupByKey().count(); // clean: redundant-shuffle
    a.partitionBy(new HashPartitioner(10)).reduceByKey(Long::sum, 10).count(); // clean: redundant-shuffle
    table.repartition(table.col("id")).sortWithinPartitions("id").count(); // clean: redundant-shuffle
    table.repartition(table.col("id")).groupBy("id").count().count(); // clean: redundant-shuffle
    a.sortByKey().coalesce(4).count(); // clean: redundant-shuffle
  }

  static void counts(JavaSparkContext sc, SparkSession spark) {
    JavaRDD<String> lines = sc.textFile("in", 4);
    lines.repartition(4).map(String::trim).coalesce(16).count(); // expect: coalesce-cannot-grow
    lines.coalesce(lines.getNumPartitions() * 2).count(); // expect: coalesce-cannot-grow
    lines.coalesce(16).count(); // clean: coalesce-cannot-grow
    lines.repartition(4).map(String::trim).coalesce(16, true).count(); // clean: coalesce-cannot-grow
    lines.repartition(40).map(String::trim).coalesce(16).count(); // clean: coalesce-cannot-grow

    Dataset<Row> table = spark.read().parquet("in");
    table.coalesce(1).write().csv("out"); // expect: single-partition
    WindowSpec byTime = Window.orderBy("time");
    table.withColumn("n", functions.row_number().over(byTime)).show(); // expect: single-partition
    table.repartition(1).write().csv("out"); // note: single-partition
    table.groupBy("id").count().coalesce(1).write().csv("out"); // expect: single-partition
    table.groupBy("country").count().coalesce(1).write().csv("out"); // note: single-partition
    table.withColumn("n", functions.row_number().over(byTime.partitionBy("id"))).show(); // clean: single-partition
    table.limit(9).withColumn("n", functions.row_number().over(byTime)).show(); // clean: single-partition
    table.coalesce(8).write().csv("out"); // clean: single-partition

    Dataset<Row> other = spark.read().parquet("other");
    table.crossJoin(other).show(); // expect: cartesian-join
    table.join(other).show(); // expect: cartesian-join
    table.join(other).where(table.col("id").equalTo(other.col("id"))).show(); // clean: cartesian-join
    table.crossJoin(other.agg(functions.max("id"))).show(); // clean: cartesian-join
    table.crossJoin(functions.broadcast(other)).show(); // clean: cartesian-join

    lines.mapToPair(line -> new Tuple2<>(1, line)).groupByKey().count(); // expect: skewed-key
    lines.mapToPair(line -> new Tuple2<>(line.isEmpty() ? "none" : line, line)).groupByKey().count(); // note: skewed-key
    lines.mapToPair(line -> new Tuple2<>(1, 1L)).reduceByKey(Long::sum).count(); // clean: skewed-key
    lines.mapToPair(line -> new Tuple2<>("k" + line, line)).groupByKey().count(); // clean: skewed-key
    sc.parallelize(List.of("a")).groupBy(String::isEmpty).count(); // clean: skewed-key
  }
}
