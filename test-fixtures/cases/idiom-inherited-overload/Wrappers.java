import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;

public class Wrappers {
  static class Trim implements Function<String, String> {
    public String call(String line) {
      return line.trim();
    }
  }

  static Object logged(java.util.function.Function<String, String> inner) {
    java.util.function.Function<String, String> outer = line -> inner.apply(line);
    return outer;
  }

  static Function<String, String> logged(Function<String, String> inner) {
    Function<String, String> outer = line -> inner.call(line);
    return outer;
  }

  static JavaRDD<String> run(JavaRDD<String> lines) {
    return lines.map(logged(new Trim())); // clean: non-serializable-capture
  }
}
