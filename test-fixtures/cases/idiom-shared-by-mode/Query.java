import org.apache.spark.api.java.JavaRDD;

public class Query {
  static JavaRDD<Long> byMode(JavaRDD<String> lines, Values values) {
    return lines.map(line -> line.length() + values.size()); // clean: driver-api-in-closure
  }

  static JavaRDD<Long> always(JavaRDD<String> lines, Values values) {
    return lines.map(line -> line.length() + values.spreadSize()); // expect: driver-api-in-closure
  }
}
