package cases.generatedkeys;

import static org.apache.spark.sql.functions.*;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

public class Tickets {
  Dataset<Row> inOneQuery(SparkSession spark) {
    return spark.sql("WITH t AS (SELECT *, monotonically_increasing_id() AS no FROM tickets) "
        + "SELECT a.seat, b.price FROM t a "
        + "JOIN t b ON a.no = b.no"); // expect: unstable-generated-id
  }

  Dataset<Row> throughView(SparkSession spark, Dataset<Row> tickets) {
    tickets.withColumn("no", monotonically_increasing_id()).createOrReplaceTempView("numbered");
    return spark.sql("SELECT * FROM numbered WHERE no IN (SELECT min(no) FROM numbered GROUP BY seat)"); // expect: unstable-generated-id
  }

  Dataset<Row> byAnotherTablesKey(SparkSession spark) {
    return spark.sql("WITH t AS (SELECT *, monotonically_increasing_id() AS no FROM tickets) "
        + "SELECT * FROM t JOIN shows s ON t.show = s.show JOIN halls h ON s.no = h.no"); // clean: unstable-generated-id
  }

  Dataset<Row> exchanges(SparkSession spark) {
    return spark.sql("WITH t AS (SELECT *, monotonically_increasing_id() AS no FROM tickets) "
        + "SELECT a.no, b.no AS earlier FROM t a JOIN t b ON a.replaces = b.code"); // expect: unstable-generated-id
  }

  Dataset<Row> earlierSeats(SparkSession spark) {
    return spark.sql("WITH t AS (SELECT *, monotonically_increasing_id() AS no FROM tickets) "
        + "SELECT a.no, b.seat FROM t a JOIN t b ON a.replaces = b.code"); // clean: unstable-generated-id
  }

  Dataset<Row> scattered(SparkSession spark) {
    return spark.sql("SELECT * FROM tickets DISTRIBUTE BY rand()"); // expect: unstable-generated-id
  }

  Dataset<Row> sampled(SparkSession spark) {
    return spark.sql("SELECT * FROM tickets WHERE rand() < 0.1"); // clean: unstable-generated-id
  }

  void twoTables(Dataset<Row> tickets) {
    Dataset<Row> all = tickets.withColumn("no", expr("uuid()"));
    all.select("no", "seat").write().saveAsTable("seats");
    all.select("no", "price").write().mode("append").saveAsTable("prices"); // expect: unstable-generated-id
  }

  void oneTable(Dataset<Row> tickets) {
    Dataset<Row> all = tickets.withColumn("no", monotonically_increasing_id());
    System.out.println(all.count());
    all.write().saveAsTable("sold"); // clean: unstable-generated-id
  }

  Dataset<Row> readBack(SparkSession spark, Dataset<Row> tickets, String path) {
    tickets.withColumn("no", monotonically_increasing_id()).write().parquet(path);
    Dataset<Row> all = spark.read().parquet(path);
    return all.join(all.select("no"), "no"); // clean: unstable-generated-id
  }

  Dataset<Row> persisted(Dataset<Row> tickets) {
    Dataset<Row> all = tickets.withColumn("no", monotonically_increasing_id()).persist();
    return all.except(all.limit(10)); // note: unstable-generated-id
  }

  long pairs(JavaRDD<String> seats) {
    JavaPairRDD<String, Long> all = seats.repartition(8).zipWithUniqueId();
    JavaPairRDD<Long, Integer> lengths = all.mapToPair(seat -> new Tuple2<>(seat._2(), seat._1().length()));
    return all.mapToPair(Tuple2::swap).join(lengths).count(); // expect: unstable-generated-id
  }

  long pairsBySeat(JavaRDD<String> seats) {
    JavaPairRDD<String, Long> all = seats.repartition(8).zipWithUniqueId();
    return all.join(all.mapToPair(seat -> new Tuple2<>(seat._1(), seat._1().length()))).count(); // clean: unstable-generated-id
  }
}
