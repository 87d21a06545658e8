// Right outcome: reduceByKey where the types stay as they were, and the import of StreamSupport goes.
// must-fix
// must-not-hold: ^import .*StreamSupport
package shapes.summedparts;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import scala.Tuple2;

public class SummedParts {
  public static class Sale implements Serializable {
    private final int units;

    Sale(int units) {
      this.units = units;
    }

    int getUnits() {
      return units;
    }
  }

  public static Object run(JavaSparkContext sc, String dir) {
    JavaPairRDD<String, Sale> sales = sc.textFile(dir + "/sales.csv")
        .mapToPair(line -> new Tuple2<>(line.split(",")[1], new Sale(Integer.parseInt(line.split(",")[2]))));
    JavaPairRDD<String, Iterable<Sale>> grouped = sales.groupByKey();
    JavaPairRDD<String, Long> units = grouped.mapValues(all -> {
      long total = 0;
      for (Sale sale : all) total += sale.getUnits();
      return total;
    });
    JavaPairRDD<String, Integer> streamed = sales.groupByKey()
        .mapValues(all -> StreamSupport.stream(all.spliterator(), false).mapToInt(Sale::getUnits).sum());
    JavaPairRDD<String, Long> counted = sales.groupByKey()
        .mapValues(all -> StreamSupport.stream(all.spliterator(), false).count());
    JavaPairRDD<String, Number> numbers = sales.groupByKey().mapValues(new Function<Iterable<Sale>, Number>() {
      @Override
      public Integer call(Iterable<Sale> all) {
        int n = 0;
        for (Sale sale : all) n++;
        return n;
      }
    }).cache();
    JavaPairRDD<Object, Integer> anyKey = sales.groupByKey().mapToPair(group -> {
      int n = 0;
      for (Sale sale : group._2()) n++;
      return new Tuple2<>(group._1(), n);
    });
    return Arrays.asList(units, streamed, counted, numbers, anyKey);
  }
}
