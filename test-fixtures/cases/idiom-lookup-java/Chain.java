package idioms.lookupjava;

import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

public class Chain {
  private final JavaPairRDD<String, String> boss;
  Chain(JavaSparkContext sc) { boss = sc.textFile("/e").mapToPair(l -> new Tuple2<>(l, l)).reduceByKey((a, b) -> a).cache(); }
  int depth(String id) {
    List<String> up = boss.lookup(id); // expect: unbounded-lookup
    return up.isEmpty() ? 0 : 1 + depth(up.get(0));
  }
  void show(String id) { for (String s : boss.lookup(id)) System.out.println(s); } // clean: unbounded-lookup
  void maybe(String id) { Optional.ofNullable(id).ifPresent(i -> System.out.println(boss.lookup(i))); } // clean: unbounded-lookup
}
