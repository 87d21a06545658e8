package own.settings_combined;

import java.io.Serializable;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

public class Report {
  private static final String PARTITIONS = "spark.sql.shuffle.partitions";
  record Sale(String city) implements Serializable {}

  public static void main(String[] args) {
    SparkConf conf = new SparkConf()
        .setMaster("local[*]") // expect: hardcoded-master
        .set(PARTITIONS, "8")
        .set("spark.executor.memory", "4g"); // clean: config-set-too-late
    JavaSparkContext sc = new JavaSparkContext(conf);
    conf.set("spark.speculation", "true"); // expect: config-set-too-late
    sc.getConf().set("spark.task.cpus", "2"); // expect: config-set-too-late
    sc.textFile("in").map(Sale::new).distinct().count(); // note: java-serialization
  }
}
