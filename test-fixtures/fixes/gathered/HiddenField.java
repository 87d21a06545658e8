// Right outcome: the copy is of the field, and not of the parameter that hides it.
// must-fix-unsafe
// unsafe-result: 200L
package gathered.hiddenfield;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class HiddenField {
  private final String mark = String.valueOf("LATE");

  long count(JavaRDD<String> lines, String mark) {
    return lines.filter(line -> line.endsWith(this.mark) && !line.endsWith(mark)).count();
  }

  public static Object run(JavaSparkContext sc, String dir) {
    return new HiddenField().count(sc.textFile(dir + "/sales.csv"), "OK");
  }
}
