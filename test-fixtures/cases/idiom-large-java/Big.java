package idioms.largejava;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class Big {
  private static final int[] TABLE = new int[1 << 22];
  static long a(JavaRDD<Integer> r) { byte[] buf = new byte[8 * 1024 * 1024]; return r.map(i -> buf[i]).count(); } // expect: large-closure-capture
  static long b(JavaRDD<Integer> r) { return r.map(i -> TABLE[i]).count(); } // clean: large-closure-capture
  static long c(JavaRDD<String> r) throws Exception { Map<?, ?> m = new ObjectMapper().readValue(new File("/dict.json"), Map.class); return r.filter(m::containsKey).count(); } // expect: large-closure-capture
  static long d(JavaRDD<String> r) throws Exception { Set<String> s = new HashSet<>(); try (var in = new java.util.Scanner(new File("/w"))) { while (in.hasNext()) s.add(in.next()); } return r.filter(s::contains).count(); } // expect: large-closure-capture
  static long e(JavaSparkContext sc) { var r = sc.textFile("/i"); String longest = r.collect().stream().max(Comparator.comparing(String::length)).get(); return r.filter(longest::equals).count(); } // clean: large-closure-capture
  static long f(JavaSparkContext sc) { var r = sc.textFile("/i"); Set<String> s = new HashSet<>(); r.toLocalIterator().forEachRemaining(s::add); return r.filter(s::contains).count(); } // expect: large-closure-capture
}
