import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

public class Cleaner {
  static List<String> stopWords;
  static StringBuilder scratch;
  static String last;

  static class Tokenizer {
    Tokenizer() {
      scratch = new StringBuilder(); // clean: closure-mutates-driver-state
    }

    int count(String line) {
      return line.length() + scratch.length();
    }
  }

  static void run(JavaRDD<String> lines, boolean filters) {
    lines.foreach(line -> {
      if (stopWords == null && filters) {
        stopWords = new ArrayList<>(); // clean: closure-mutates-driver-state
      }
      System.out.println(new Tokenizer().count(line));
    });
    lines.foreach(line -> last = line); // expect: closure-mutates-driver-state
    System.out.println(last + stopWords + scratch);
  }
}
