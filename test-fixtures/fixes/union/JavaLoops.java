// must-fix
// must-not-hold: all\.union
package flat.javaloops;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

public class JavaLoops {
  private static JavaRDD<String> read(JavaSparkContext sc, String dir, String[] names) {
    JavaRDD<String> all = sc.emptyRDD();
    for (String name : names) {
      all = all.union(sc.textFile(dir + "/" + name));
    }
    return all;
  }

  public static Object run(JavaSparkContext sc, String dir) {
    JavaPairRDD<Integer, String> all = sc.parallelizePairs(Arrays.asList(new Tuple2<>(-1, "head")), 1);
    for (int day = 0; day < 100; day++) all = all.union(sc.parallelizePairs(Arrays.asList(new Tuple2<>(day, "day")), 1));
    List<String> cities = read(sc, dir, new File(dir).list((folder, name) -> name.equals("cities.csv") || name.equals("empty.csv"))).take(20);
    return Arrays.asList(all.keys().take(200), cities, read(sc, dir, new String[0]).count());
  }
}
