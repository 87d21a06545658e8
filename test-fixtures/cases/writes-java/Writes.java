package own.writes_java;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.ForeachFunction;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.streaming.api.java.JavaDStream;
import org.apache.spark.util.CollectionAccumulator;

public class Writes implements Serializable {
  static class Tally implements VoidFunction<String> {
    int seen;

    public void call(String line) {
      seen++; // expect: closure-mutates-driver-state
    }
  }

  static class Collector implements VoidFunction<String> {
    private final List<String> into;

    Collector(List<String> into) {
      this.into = into;
    }

    public void call(String line) {
      into.add(line); // expect: closure-mutates-driver-state
    }
  }

  static class Totals implements Serializable {
    long bytes;
    final Map<String, Integer> byHost = new HashMap<>();
  }

  private static final AtomicLong ROWS = new AtomicLong();
  private static Properties settings;
  private final Set<String> hosts = new HashSet<>();
  private int errors;

  static int functionObject(JavaRDD<String> lines) {
    Tally tally = new Tally();
    lines.foreach(tally);
    return tally.seen;
  }

  static int constructorArgument(JavaRDD<String> lines) {
    List<String> all = new ArrayList<>();
    lines.foreach(new Collector(all));
    return all.size();
  }

  static String builder(JavaRDD<String> lines) {
    StringBuilder text = new StringBuilder();
    lines.foreach(line -> text.append(line).append('\n')); // expect: closure-mutates-driver-state
    return text.toString();
  }

  static void atomics(Dataset<Row> rows) {
    AtomicInteger empty = new AtomicInteger();
    rows.foreach((ForeachFunction<Row>) row -> {
      ROWS.incrementAndGet(); // expect: closure-mutates-driver-state
      if (row.isNullAt(0)) empty.getAndIncrement(); // expect: closure-mutates-driver-state
    });
    System.out.println(empty.get() + " of " + ROWS);
  }

  static void record(Map<String, Integer> counts, String word) {
    counts.merge(word, 1, Integer::sum); // expect: closure-mutates-driver-state
  }

  static void throughHelper(JavaRDD<String> words) {
    Map<String, Integer> counts = new HashMap<>();
    words.foreachPartition(part -> part.forEachRemaining(word -> record(counts, word)));
    counts.forEach((word, n) -> System.out.println(word + n));
  }

  static Totals fieldsOfACapturedObject(JavaRDD<String> lines) {
    Totals totals = new Totals();
    lines.foreach(line -> {
      Totals alias = totals;
      alias.bytes += line.length(); // expect: closure-mutates-driver-state
      totals.byHost.put(line, 1); // expect: closure-mutates-driver-state
    });
    return totals;
  }

  static Map<Integer, List<String>> nestedCollection(JavaRDD<String> lines) {
    Map<Integer, List<String>> byLength = new HashMap<>();
    lines.foreach(line -> byLength.computeIfAbsent(line.length(), n -> new ArrayList<>()).add(line)); // expect: closure-mutates-driver-state
    return byLength;
  }

  static int[][] grid(JavaRDD<int[]> points) {
    int[][] cells = new int[8][8];
    points.foreach(p -> cells[p[0]][p[1]]++); // expect: closure-mutates-driver-state
    return cells;
  }

  static void fillsItsArgument(JavaRDD<String> lines, List<String> out) {
    lines.foreach(line -> out.add(line)); // expect: closure-mutates-driver-state
  }

  static int callerReads(JavaRDD<String> lines) {
    List<String> found = new ArrayList<>();
    fillsItsArgument(lines, found);
    return found.size();
  }

  void scan(JavaRDD<String> lines) {
    lines.foreach(line -> {
      this.hosts.add(line); // expect: closure-mutates-driver-state
      if (line.isEmpty()) errors++; // expect: closure-mutates-driver-state
    });
  }

  int errors() {
    return errors;
  }

  static void report(JavaRDD<String> lines) {
    Writes job = new Writes();
    job.scan(lines);
    System.out.println(job.hosts.size() + " " + job.errors());
  }

  static long neverReadAgain(JavaRDD<String> lines) {
    Set<String> seen = new HashSet<>();
    JavaRDD<String> first = lines.filter(line -> seen.add(line)); // clean: closure-mutates-driver-state
    return first.count() + lines.filter(line -> seen.contains(line)).count();
  }

  static List<String> startValue(JavaRDD<String> lines) {
    List<String> start = new ArrayList<>();
    List<String> all = lines.treeAggregate(start, (list, line) -> {
      list.add(line); // clean: closure-mutates-driver-state
      return list;
    }, (a, b) -> {
      a.addAll(b); // clean: closure-mutates-driver-state
      return a;
    });
    System.out.println(start.size());
    return all;
  }

  static List<String> copyInTask(JavaRDD<String> lines, List<String> base) {
    lines.foreach(line -> {
      List<String> own = new ArrayList<>(base);
      own.add(line); // clean: closure-mutates-driver-state
    });
    return base;
  }

  static Properties settings() {
    if (settings == null) {
      settings = new Properties(); // clean: closure-mutates-driver-state
      settings.put("mode", "fast"); // clean: closure-mutates-driver-state
    }
    return settings;
  }

  static Object lazySingleton(JavaRDD<String> lines) {
    lines.foreach(line -> settings().get(line));
    return settings().get("mode");
  }

  static int batchesOnTheDriver(JavaDStream<String> stream) {
    AtomicInteger batches = new AtomicInteger();
    stream.foreachRDD(rdd -> {
      batches.incrementAndGet(); // clean: closure-mutates-driver-state
    });
    return batches.get();
  }

  static List<String> accumulated(JavaRDD<String> lines, CollectionAccumulator<String> bad) {
    lines.foreach(line -> bad.add(line)); // clean: closure-mutates-driver-state
    return bad.value();
  }

  static Totals recordsAreTheTasksOwn(JavaRDD<Totals> all) {
    Totals mine = new Totals();
    all.foreach(totals -> {
      totals.bytes = 0; // clean: closure-mutates-driver-state
      totals.byHost.put("a", 1); // clean: closure-mutates-driver-state
    });
    return mine;
  }
}
