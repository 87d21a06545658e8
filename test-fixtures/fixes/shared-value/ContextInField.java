// Right outcome: broadcasts, made by the field's context and by that of the data.
// must-fix
// must-not-hold: regions\.get|weights\[
package sharedvalue.contextinfield;

import java.util.Arrays;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

public class ContextInField {
  private JavaSparkContext sc;

  private long south(String dir) {
    Map<String, String> regions = this.sc.textFile(dir + "/cities.csv")
        .mapToPair(line -> new Tuple2<>(line.split(",")[0], line.split(",")[1]))
        .collectAsMap();
    return sc.textFile(dir + "/sales.csv").filter(line -> "south".equals(regions.get(line.split(",")[1]))).count();
  }

  private static double weigh(JavaRDD<String> lines) {
    double[] weights = new double[1 << 18];
    Arrays.fill(weights, 0.5);
    return lines.mapToDouble(line -> weights[line.length()]).sum();
  }

  public static Object run(JavaSparkContext sc, String dir) {
    ContextInField job = new ContextInField();
    job.sc = sc;
    return Arrays.asList(job.south(dir), weigh(sc.textFile(dir + "/sales.csv")));
  }
}
