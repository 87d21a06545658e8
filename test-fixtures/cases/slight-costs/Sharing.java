package cases.slightcosts;

import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

class Sharing {
  private static <T> Broadcast<T> share(JavaSparkContext sc, T value) {
    return sc.broadcast(value); // clean: broadcast-of-rdd
  }

  static JavaRDD<String> known(JavaSparkContext sc, Set<String> names) {
    Broadcast<JavaRDD<String>> lines = share(sc, sc.textFile("in"));
    Broadcast<Set<String>> wanted = share(sc, names);
    return lines.getValue().filter(line -> wanted.getValue().contains(line));
  }
}
