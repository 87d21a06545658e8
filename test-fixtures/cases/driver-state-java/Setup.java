package own.driver_state_java;

import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;

public class Setup {
  private static final Map<String, String> NAMES = new HashMap<>();
  private static final Map<String, String> CODES = new HashMap<>();
  private static String region;
  private static String cached;
  private static int limit = 5;
  private static String injected;
  static { CODES.put("a", "b"); }

  static class Prefixer implements Function<String, String> {
    private final transient String prefix;
    Prefixer(String prefix) { this.prefix = prefix; }
    public String call(String line) { return prefix + line; } // expect: driver-only-initialization
  }
  static class Restoring implements Function<String, String> {
    private transient String prefix = "a";
    private void readObject(java.io.ObjectInputStream in) { prefix = "a"; }
    public String call(String line) { return prefix + line; } // clean: driver-only-initialization
  }

  public static void inject(String value) { injected = value; }
  private static void configure(String[] args) { region = args[0]; }
  private static String cached() {
    if (cached == null) cached = System.getenv("X");
    return cached; // clean: driver-only-initialization
  }

  public static void main(String[] args) {
    JavaSparkContext sc = new JavaSparkContext();
    configure(args);
    cached();
    NAMES.put("a", args[1]);
    JavaRDD<String> lines = sc.textFile("in");
    JavaRDD<String> other = sc.textFile("other");
    lines.map(line -> region + line); // expect: driver-only-initialization
    lines.map(line -> NAMES.get(line)); // expect: driver-only-initialization
    lines.map(line -> CODES.get(line)); // clean: driver-only-initialization
    lines.map(line -> cached() + line); // clean: driver-only-initialization
    lines.map(line -> injected + limit); // clean: driver-only-initialization
    lines.map(new Prefixer("a"));
    lines.map(new Restoring());

    lines.map(line -> other.filter(line::equals).count()); // expect: driver-api-in-closure
    lines.foreach(line -> sc.textFile(line).count()); // expect: driver-api-in-closure
    lines.foreachPartition(part -> SparkSession.builder().getOrCreate().sql("x")); // expect: driver-api-in-closure
    lines.map(line -> line + other.id()); // clean: driver-api-in-closure
    lines.take(3).forEach(line -> sc.textFile(line).count()); // clean: driver-api-in-closure
    long total = other.count();
    lines.map(line -> total); // clean: driver-api-in-closure
    lines.map(line -> org.apache.spark.TaskContext.getPartitionId()); // clean: driver-api-in-closure

    sc.broadcast(other); // expect: broadcast-of-rdd
    sc.broadcast(other.take(5)); // clean: broadcast-of-rdd
    sc.broadcast(args); // clean: broadcast-of-rdd
  }
}
