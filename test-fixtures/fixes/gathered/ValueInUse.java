// Right outcome: no fix where the value of the write is used.
// unsafe-result: any
package gathered.valueinuse;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaSparkContext;

public class ValueInUse {
  public static Object run(JavaSparkContext sc, String dir) {
    AtomicLong words = new AtomicLong();
    sc.textFile(dir + "/sales.csv").foreach(line -> {
      Arrays.stream(line.split(",")).map(word -> words.incrementAndGet()).forEach(Long::toHexString);
    });
    return words.get();
  }
}
