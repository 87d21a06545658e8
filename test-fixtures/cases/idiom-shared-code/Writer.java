package own.idiom_shared_code;

import java.sql.Connection;
import java.sql.DriverManager;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

class Writer {
  private static Connection connection;

  static class Lookup implements Function<String, String> {
    private Map<String, String> table;

    void setTable(Map<String, String> table) {
      this.table = table;
    }

    public String call(String key) {
      return table.get(key);
    }
  }

  static void connect(String url) throws Exception {
    connection = DriverManager.getConnection(url); // clean: closure-mutates-driver-state
  }

  static void write(String url, String line) throws Exception {
    if (connection == null || connection.isClosed()) connect(url);
    connection.prepareStatement(line).execute();
  }

  void save(JavaRDD<String> lines, String url) throws Exception {
    lines.foreach(line -> write(url, line)); // clean: per-record-resource
    if (connection != null) connection.close();
  }

  void translate(JavaSparkContext sc, JavaRDD<String> keys) {
    Lookup large = new Lookup();
    large.setTable(new HashMap<>(sc.wholeTextFiles("pages").collectAsMap()));
    Lookup small = new Lookup();
    small.setTable(new HashMap<>());
    keys.map(large).saveAsTextFile("large"); // expect: large-closure-capture
    keys.map(small).saveAsTextFile("small"); // clean: large-closure-capture
  }
}
