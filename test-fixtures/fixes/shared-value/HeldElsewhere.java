// Right outcome: no fix: a list holds the array, and it is changed through that.
package sharedvalue.heldelsewhere;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class HeldElsewhere {
  public static Object run(JavaSparkContext sc, String dir) {
    JavaRDD<String> lines = sc.textFile(dir + "/sales.csv");
    double[] weights = new double[1 << 18];
    List<double[]> layers = new ArrayList<>();
    layers.add(weights);
    List<Double> sums = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      sums.add(lines.mapToDouble(line -> weights[0]).sum());
      layers.get(0)[0]++;
    }
    return sums;
  }
}
