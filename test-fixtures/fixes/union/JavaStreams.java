// must-fix-unsafe
// must-not-hold: \.reduce(Left)?\b
package flat.javastreams;

import java.io.File;
import java.util.Arrays;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class JavaStreams {
  private static JavaRDD<String> read(JavaSparkContext sc, String dir, String[] names) {
    return Arrays.stream(names).map(name -> sc.textFile(dir + "/" + name)).reduce(JavaRDD::union).get();
  }

  public static Object run(JavaSparkContext sc, String dir) {
    String[] names = new File(dir).list((folder, name) -> name.equals("cities.csv") || name.equals("empty.csv"));
    JavaPairRDD<String, String> files = Arrays.stream(names)
        .map(name -> sc.wholeTextFiles(dir + "/" + name))
        .reduce((all, part) -> all.union(part))
        .orElseThrow();
    return Arrays.asList(read(sc, dir, names).take(20), files.values().take(5));
  }
}
