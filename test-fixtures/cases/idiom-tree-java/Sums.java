package idioms.treejava;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

public class Sums {
  record Partial(Map<String, Long> m) implements Serializable { Partial plus(Partial o) { var x = new HashMap<>(m); o.m.forEach((k, v) -> x.merge(k, v, Long::sum)); return new Partial(x); } }
  static <T> List<T> concat(List<T> a, List<T> b) { return Stream.concat(a.stream(), b.stream()).toList(); }
  static Object a(JavaRDD<Partial> r) { return r.reduce(Partial::plus); } // expect: prefer-tree-reduce
  static Object b(JavaRDD<List<String>> r) { return r.reduce(Sums::concat); } // note: prefer-tree-reduce
  static Object c(JavaRDD<List<String>> r) { return r.reduce((x, y) -> { if (x.size() > y.size()) return x; return y; }); } // clean: prefer-tree-reduce
  static Object d(JavaRDD<double[]> r) { return r.map(v -> new Tuple2<>(v, 1L)).reduce((x, y) -> new Tuple2<>(IntStream.range(0, x._1.length).mapToDouble(i -> x._1[i] + y._1[i]).toArray(), x._2 + y._2)); } // expect: prefer-tree-reduce
  static Object e(JavaRDD<Partial> r) { return r.reduce((x, y) -> Collections.max(List.of(x, y), Comparator.comparingInt(p -> p.m().size()))); } // clean: prefer-tree-reduce
}
