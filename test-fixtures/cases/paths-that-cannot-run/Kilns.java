package kilns;

import java.io.File;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class Kilns {
  private static int scale = 1;
  private static int offset = 1;
  private static int width = 1;

  public static void main(String[] args) {
    JavaRDD<String> lines = new JavaSparkContext().textFile(args[0]);
    if (!restoreScale(args[1])) {
      measure(lines);
    }
    if (restoreOffset(args[1])) {
      lines.map(line -> line.length() + offset).count(); // expect: driver-only-initialization
    }
    if (args.length > 2) {
      width = args[2].length();
    } else {
      lines.map(line -> line.length() + width).count(); // clean: driver-only-initialization
    }
  }

  private static boolean restoreScale(String path) {
    if (!new File(path).exists()) {
      return false;
    }
    scale = path.length();
    return true;
  }

  private static boolean restoreOffset(String path) {
    if (!new File(path).exists()) {
      return false;
    }
    offset = path.length();
    return true;
  }

  private static void measure(JavaRDD<String> lines) {
    lines.map(line -> line.length() * scale).count(); // clean: driver-only-initialization
  }
}
