package own.shared_variables_java;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;

public class Sharing {
  static class Lazy implements Serializable {
    private StringBuilder client;
    StringBuilder get() {
      if (client == null) client = new StringBuilder(); // clean: broadcast-mutation
      return client;
    }
  }

  static void broadcasts(JavaSparkContext sc, JavaRDD<String> lines) {
    List<String> names = new ArrayList<>();
    Broadcast<List<String>> shared = sc.broadcast(names);
    JavaRDD<String> known = lines.filter(line -> shared.value().contains(line));
    names.add("late"); // expect: broadcast-mutation
    known.count();
    shared.value().add("later"); // expect: broadcast-mutation
    lines.foreach(line -> Collections.sort(shared.value())); // expect: broadcast-mutation
    lines.foreach(line -> new ArrayList<>(shared.value()).add(line)); // clean: broadcast-mutation
    Broadcast<Lazy> lazy = sc.broadcast(new Lazy());
    lines.map(line -> lazy.value().get().length()).count();
    double[] weights = new double[3];
    for (int round = 0; round < 9; round++) {
      Broadcast<double[]> model = sc.broadcast(weights);
      double step = lines.mapToDouble(line -> model.value()[0]).sum();
      weights[0] += step; // clean: broadcast-mutation
    }
  }

  static void accumulators(JavaSparkContext sc, JavaRDD<String> lines) {
    LongAccumulator seen = sc.sc().longAccumulator();
    lines.foreach(line -> { if (seen.value() < 10) System.out.println(line); }); // expect: accumulator-read-in-task
    lines.foreach(line -> seen.add(1)); // clean: accumulator-in-transformation
    lines.foreachPartition(part -> seen.add(1)); // clean: accumulator-in-transformation
    lines.foreachAsync(line -> seen.add(1)); // clean: accumulator-in-transformation
    lines.foreach(line -> new LongAccumulator().value()); // clean: accumulator-read-in-task
    System.out.println(seen.value()); // clean: accumulator-read-in-task
  }

  static long early(JavaSparkContext sc, JavaRDD<String> lines) {
    LongAccumulator bad = sc.sc().longAccumulator();
    JavaRDD<String> kept = lines.filter(line -> { bad.add(1); return true; }); // expect: accumulator-in-transformation
    long count = bad.value();
    kept.saveAsTextFile("out");
    return count;
  }

  static long once(JavaSparkContext sc, JavaRDD<String> lines) {
    LongAccumulator bad = sc.sc().longAccumulator();
    JavaRDD<String> kept = lines.filter(line -> { bad.add(1); return true; }).cache(); // note: accumulator-in-transformation
    return kept.count() + kept.count() + bad.value();
  }

  static Connection open(String url) throws Exception { return DriverManager.getConnection(url); }
  static final ThreadLocal<ObjectMapper> JSON = ThreadLocal.withInitial(() -> new ObjectMapper());

  static void resources(JavaRDD<String> lines, String url, String rule, javax.sql.DataSource pool) {
    lines.filter(line -> Pattern.compile(rule).matcher(line).find()); // expect: per-record-resource
    lines.foreachPartition(part -> { while (part.hasNext()) open(url).nativeSQL(part.next()); }); // expect: per-record-resource
    lines.filter(line -> Pattern.compile(line.trim()).matcher(rule).find()); // clean: per-record-resource
    lines.map(line -> JSON.get().readTree(line)); // clean: per-record-resource
    lines.foreach(line -> pool.getConnection().close()); // clean: per-record-resource
    lines.map(line -> new StringBuilder(line).reverse()); // clean: per-record-resource
  }
}
