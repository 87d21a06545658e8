// Right outcome: no fix: the array is changed under another name.
package sharedvalue.othername;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class OtherName {
  public static Object run(JavaSparkContext sc, String dir) {
    JavaRDD<String> lines = sc.textFile(dir + "/sales.csv");
    double[] store = new double[1 << 18];
    double[] weights = store;
    List<Double> sums = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      sums.add(lines.mapToDouble(line -> weights[0]).sum());
      store[0]++;
    }
    return sums;
  }
}
