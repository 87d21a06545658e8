// must-fix-unsafe
// unsafe-result: [3, 51000L, 2000, 200, 200L]
package everykind.javarepairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

public class JavaRepairs {
  private final String mark = String.valueOf("LATE");

  private static JavaPairRDD<String, Integer> sales(JavaSparkContext sc, String path) {
    return sc.textFile(path, 4).mapToPair(line -> new Tuple2<>(line.split(",")[1], Integer.valueOf(line.split(",")[2])));
  }

  public static Object misspelt(JavaSparkContext sc, String path) {
    return new SparkConf().set("spark.task.maxFailure", "3").getInt("spark.task.maxFailures", 0);
  }

  public static Object cell(JavaSparkContext sc, String path) {
    long[] total = {0};
    sales(sc, path).foreach(sale -> total[0] += sale._2());
    return total[0];
  }

  public static Object atomic(JavaSparkContext sc, String path) {
    AtomicInteger rows = new AtomicInteger();
    sc.textFile(path).foreach(line -> rows.incrementAndGet());
    return rows.get();
  }

  public static Object list(JavaSparkContext sc, String path) {
    List<String> late = new ArrayList<>();
    sc.textFile(path).foreach(line -> {
      if (line.endsWith("LATE")) late.add(line);
    });
    return late.size();
  }

  private long late(JavaRDD<String> lines) {
    return lines.filter(line -> line.endsWith(this.mark)).count();
  }

  public static Object field(JavaSparkContext sc, String path) {
    return new JavaRepairs().late(sc.textFile(path));
  }

  public static Object run(JavaSparkContext sc, String dir) {
    String path = dir + "/sales.csv";
    return Arrays.asList(misspelt(sc, path), cell(sc, path), atomic(sc, path), list(sc, path), field(sc, path));
  }
}
