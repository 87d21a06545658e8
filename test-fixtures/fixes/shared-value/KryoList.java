// Right outcome: a broadcast of a copy, which Kryo can rebuild.
// must-fix
package sharedvalue.kryolist;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

public class KryoList {
  public static Object run(String dir) {
    SparkConf conf = new SparkConf().set("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    JavaSparkContext sc = new JavaSparkContext(conf);
    List<String> sold = sc.textFile(dir + "/sales.csv").map(line -> line.split(",")[1]).collect();
    return sc.textFile(dir + "/cities.csv").filter(line -> sold.contains(line.split(",")[0])).count();
  }
}
