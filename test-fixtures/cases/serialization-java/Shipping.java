package own.serialization_java;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

public class Shipping {
  static class Plain { int size() { return 1; } }
  interface Scorer { int score(String line); }
  static class Locked implements Function<String, String> {
    private final Object lock = new Object();
    public String call(String line) { synchronized (lock) { return line; } }
  }
  static class Restored implements Function<String, Integer> {
    private Plain plain = new Plain();
    private void writeObject(java.io.ObjectOutputStream out) {}
    public Integer call(String line) { return plain == null ? 0 : 1; }
  }
  static class Late implements Function<String, Integer> {
    private Plain plain;
    public Integer call(String line) { if (plain == null) plain = new Plain(); return plain.size(); }
  }
  static class Base { Plain unsent = new Plain(); }
  static class Derived extends Base implements Function<String, String> { public String call(String line) { return line; } }
  static class ByLength implements Comparator<String>, Serializable {
    public int compare(String a, String b) { return a.length() - b.length(); }
  }
  static class Unmarked implements Comparator<String> { public int compare(String a, String b) { return 0; } }
  static class Job implements Serializable {
    private final JavaSparkContext sc;
    private final int least;
    Job(JavaSparkContext sc, int least) { this.sc = sc; this.least = least; }
    long run() {
      return sc.textFile("in").filter(line -> line.length() > least).count(); // expect: non-serializable-capture
    }
  }
  static class Pool extends java.util.concurrent.ScheduledThreadPoolExecutor implements ExecutorService, Serializable {
    Pool() { super(1); }
  }

  static void faults(JavaSparkContext sc, JavaRDD<String> lines) {
    lines.map(new Locked()); // expect: non-serializable-capture
    Configuration conf = sc.hadoopConfiguration();
    lines.map(line -> conf.get(line)); // expect: non-serializable-capture
    Map<String, Integer> sizes = new HashMap<>();
    Set<String> names = sizes.keySet();
    lines.filter(line -> names.contains(line)); // expect: non-serializable-capture
    java.util.function.Predicate<String> test = line -> line.isEmpty();
    lines.filter(line -> test.test(line)); // expect: non-serializable-capture
    lines.max(Comparator.comparingInt(String::length)); // expect: non-serializable-capture
    lines.min(new Unmarked()); // expect: non-serializable-capture
    Optional<String> prefix = Optional.of("a");
    lines.map(line -> prefix.orElse("") + line); // expect: non-serializable-capture
  }

  static void lookAlikes(JavaRDD<String> lines, Scorer scorer, ExecutorService pool) {
    lines.map(new Restored()); // clean: non-serializable-capture
    lines.map(new Late()); // clean: non-serializable-capture
    lines.map(new Derived()); // clean: non-serializable-capture
    lines.map(line -> scorer.score(line)); // clean: non-serializable-capture
    lines.map(line -> pool.isShutdown()); // clean: non-serializable-capture
    lines.max(new ByLength()); // clean: non-serializable-capture
    lines.max(Comparator.naturalOrder()); // clean: non-serializable-capture
    lines.max((Comparator<String> & Serializable) (a, b) -> a.length() - b.length()); // clean: non-serializable-capture
    Set<String> names = new HashSet<>(new HashMap<String, Integer>().keySet());
    lines.filter(line -> names.contains(line)); // clean: non-serializable-capture
    Pattern digits = Pattern.compile("[0-9]");
    lines.filter(line -> digits.matcher(line).find()); // clean: non-serializable-capture
  }
}
