// must-fix
package everykind.javarewrites;

import java.util.Arrays;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import scala.Tuple2;

public class JavaRewrites {
  private static JavaPairRDD<String, Integer> sales(JavaSparkContext sc, String path) {
    return sc.textFile(path, 4).mapToPair(line -> new Tuple2<>(line.split(",")[1], Integer.valueOf(line.split(",")[2])));
  }

  public static Object sum(JavaSparkContext sc, String path) {
    JavaPairRDD<String, Long> totals = sales(sc, path)
        .groupByKey(3) // three files
        .mapValues(amounts -> {
          long total = 0;
          for (int amount : amounts) {
            total += amount;
          }
          return total;
        });
    return totals.sortByKey().take(9);
  }

  public static Object count(JavaSparkContext sc, String path) {
    return sales(sc, path).groupByKey().mapToPair(group -> new Tuple2<>(group._1(), StreamSupport.stream(group._2().spliterator(), false).count())).sortByKey().take(9);
  }

  public static Object max(JavaSparkContext sc, String path) {
    return sales(sc, path).groupByKey(new HashPartitioner(2)).mapValues(new Function<Iterable<Integer>, Integer>() {
      @Override
      public Integer call(Iterable<Integer> amounts) {
        int best = Integer.MIN_VALUE;
        for (Integer amount : amounts) best = Math.max(best, amount);
        return best;
      }
    }).sortByKey().take(9);
  }

  public static Object tree(JavaSparkContext sc, String path) {
    JavaRDD<long[]> bins = sc.textFile(path, 8).map(line -> { long[] one = new long[10_000]; one[line.length()] = 1; return one; });
    return Arrays.toString(bins.reduce((a, b) -> { Arrays.setAll(a, i -> a[i] + b[i]); return a; }));
  }

  public static Object aggregate(JavaSparkContext sc, String path) {
    return Arrays.toString(sc.textFile(path, 8).aggregate(new long[10_000], (a, line) -> { a[line.length()]++; return a; }, (a, b) -> { Arrays.setAll(a, i -> a[i] + b[i]); return a; }));
  }

  public static Object size(JavaSparkContext sc, String path) {
    int rows = sc.textFile(path).collect().size();
    long wide = sc.textFile(path).collect().size();
    return List.of(rows, wide, sc.textFile(path).collect().size() == 0, 0 < sc.textFile(path).count());
  }

  public static Object keys(JavaSparkContext sc, String path) {
    JavaPairRDD<String, Integer> totals = sales(sc, path).reduceByKey(Integer::sum);
    return totals.mapToPair(total -> new Tuple2<>(total._1(), total._2() * total._2())).join(totals).sortByKey().take(9);
  }

  public static Object broadcast(JavaSparkContext sc, String path) {
    double[] weights = new double[1 << 18];
    weights[7] = 2;
    int weightsBroadcast = 1;
    // Weighs each amount.
    double first = sales(sc, path).mapToDouble(sale -> weights[sale._2()]).sum();
    return first + sales(sc, path).filter(sale -> weights[sale._2()] > weightsBroadcast).count() + weights[7];
  }

  public static Object renamed(JavaSparkContext sc, String path) {
    return new SparkConf().set("spark.yarn.executor.memoryOverhead", "2g").getSizeAsMb("spark.executor.memoryOverhead");
  }

  public static Object run(JavaSparkContext sc, String dir) {
    String path = dir + "/sales.csv";
    return Arrays.asList(sum(sc, path), count(sc, path), max(sc, path), tree(sc, path), aggregate(sc, path), size(sc, path), keys(sc, path), broadcast(sc, path), renamed(sc, path));
  }
}
