package own.captures_java;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public class Captures implements Serializable {
  private static final double[] SHARED = new double[1 << 20];
  private final Map<String, String> names = new HashMap<>();
  private final transient List<String> staged;
  private Set<String> blocked;

  Captures(String path) throws IOException {
    try (BufferedReader in = new BufferedReader(new FileReader(path))) {
      String line;
      while ((line = in.readLine()) != null) names.put(line, line);
    }
    staged = Files.readAllLines(Paths.get(path));
  }

  private String nameOf(String id) {
    return names.get(id);
  }

  JavaRDD<String> throughThis(JavaRDD<String> ids) {
    return ids.map(this::nameOf); // expect: large-closure-capture
  }

  static JavaRDD<String> filledFromCollect(JavaSparkContext sc, JavaRDD<String> ids) {
    Map<String, Integer> index = new HashMap<>();
    List<String> all = sc.textFile("ids").collect();
    for (int i = 0; i < all.size(); i++) index.put(all.get(i), i);
    String first = all.get(0);
    ids.filter(id -> id.equals(first)).count(); // clean: large-closure-capture
    return ids.filter(new Function<String, Boolean>() {
      public Boolean call(String id) {
        return index.containsKey(id); // expect: large-closure-capture
      }
    });
  }

  static Dataset<Row> streamed(SparkSession spark, Dataset<Row> orders) {
    Set<String> vip = spark.table("vip").collectAsList().stream().map(row -> row.getString(0)).collect(Collectors.toSet());
    return orders.filter((FilterFunction<Row>) row -> vip.contains(row.getString(0))); // expect: large-closure-capture
  }

  static JavaRDD<Byte> bytes(JavaRDD<Integer> offsets) throws IOException {
    byte[] model = Files.readAllBytes(Paths.get("model.bin"));
    byte[] header = new byte[64 * 1024];
    float[][] weights = new float[2000][300];
    offsets.map(i -> header[i]).count(); // clean: large-closure-capture
    offsets.map(i -> weights[i][0]).count(); // expect: large-closure-capture
    offsets.map(i -> SHARED[i]).count(); // clean: large-closure-capture
    return offsets.map(i -> model[i]); // expect: large-closure-capture
  }

  static JavaRDD<String> broadcastOverlooked(JavaSparkContext sc, JavaRDD<String> ids, Map<String, String> table) {
    Broadcast<Map<String, String>> shared = sc.broadcast(table);
    ids.map(id -> shared.value().get(id)).count(); // clean: large-closure-capture
    return ids.map(id -> table.get(id)); // expect: large-closure-capture
  }

  static JavaRDD<String> readInTheTask(JavaRDD<String> ids, String path) {
    return ids.mapPartitions(part -> {
      List<String> known = Files.readAllLines(Paths.get(path));
      List<String> out = new ArrayList<>();
      part.forEachRemaining(id -> {
        if (known.contains(id)) out.add(id); // clean: large-closure-capture
      });
      return out.iterator();
    });
  }

  static JavaRDD<String> few(JavaSparkContext sc, JavaRDD<String> ids) {
    List<String> top = sc.textFile("ids").top(10);
    List<String> made = sc.parallelize(Arrays.asList("a", "b")).collect();
    return ids.filter(id -> top.contains(id) || made.contains(id)); // clean: large-closure-capture
  }
}
