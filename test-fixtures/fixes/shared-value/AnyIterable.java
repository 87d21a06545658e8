// Right outcome: no copy is made of what is declared as an Iterable.
package sharedvalue.anyiterable;

import org.apache.spark.api.java.JavaSparkContext;

public class AnyIterable {
  public static Object run(JavaSparkContext sc, String dir) {
    Iterable<String> sold = sc.textFile(dir + "/sales.csv").collect();
    return sc.textFile(dir + "/cities.csv").filter(line -> {
      for (String sale : sold) {
        if (sale.contains(line.split(",")[0])) return true;
      }
      return false;
    }).count();
  }
}
