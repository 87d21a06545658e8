// Right outcome: mapValues only where the key keeps its type and the dataset has that method.
// must-fix
package shapes.writtenkeytypes;

import java.util.Arrays;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

public class WrittenKeyTypes {
  public static Object run(JavaSparkContext sc, String dir) {
    JavaPairRDD<String, Integer> totals = sc.textFile(dir + "/sales.csv")
        .mapToPair(line -> new Tuple2<>(line.split(",")[1], 1)).reduceByKey(Integer::sum);
    JavaPairRDD<CharSequence, Integer> wide = totals.mapToPair(t -> new Tuple2<>(t._1(), t._2() + 1));
    JavaPairRDD<String, Number> numbers = totals.mapToPair(t -> new Tuple2<String, Number>(t._1(), t._2())).cache();
    JavaPairRDD<String, Integer> tuples = totals.rdd().toJavaRDD().mapToPair(t -> new Tuple2<>(t._1(), t._2() * 2));
    JavaPairRDD<String, Integer> plain = totals.mapToPair(t -> new Tuple2<>(t._1(), t._2() * 3));
    return Arrays.asList(wide.reduceByKey(Integer::sum), numbers.join(totals), tuples.join(totals), plain.join(totals));
  }
}
