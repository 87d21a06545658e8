package disguise.crates;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.sum;

import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import scala.Tuple2;

public class Crates {
  static void running(Dataset<Row> crates) {
    WindowSpec perShed = Window.partitionBy("shed");
    crates.repartition(4).withColumn("total", sum("kilos").over(perShed)).coalesce(16).show(); // clean: coalesce-cannot-grow
    crates.repartition(4).withColumn("tons", col("kilos").divide(1000)).coalesce(16).show(); // expect: coalesce-cannot-grow
  }

  static long distinct(JavaPairRDD<String, Integer> kilos) {
    return kilos.partitionBy(new HashPartitioner(8)).distinct() // clean: redundant-shuffle
        .mapToPair(crate -> new Tuple2<>(crate._1(), crate._2() * 2)) // expect: partitioner-lost
        .reduceByKey(Integer::sum).count();
  }

  static class Shelf {
    final JavaPairRDD<String, Integer> kilos;

    Shelf(JavaPairRDD<String, Integer> kilos) { this.kilos = kilos; }
  }

  static Shelf doubled(JavaPairRDD<String, Integer> kilos) {
    return new Shelf(kilos.partitionBy(new HashPartitioner(8))
        .mapToPair(crate -> new Tuple2<>(crate._1(), crate._2() * 2))); // note: partitioner-lost
  }

  static Shelf plain(JavaPairRDD<String, Integer> kilos) {
    return new Shelf(kilos.filter(crate -> crate._2() > 0));
  }

  static long kinds(Shelf shelf) {
    return shelf.kilos.reduceByKey(Integer::sum).count();
  }
}
