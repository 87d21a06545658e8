import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;

public class Plugins {
  static class Parser implements Serializable {
    int parse(String line) {
      return line.length();
    }
  }

  static class Monitor {}

  @SuppressWarnings("unchecked")
  static <T> T load(String name) {
    if (name.equals("monitor")) {
      return (T) new Monitor();
    }
    return (T) new Parser();
  }

  static long run(JavaRDD<String> lines, String name) {
    Parser parser = load(name);
    return lines.map(line -> parser.parse(line)).count(); // clean: non-serializable-capture
  }
}
