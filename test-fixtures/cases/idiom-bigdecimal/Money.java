package idioms.bigdecimal;

import java.math.BigDecimal;
import org.apache.spark.api.java.JavaPairRDD;

public class Money {
  static void run(JavaPairRDD<String, BigDecimal> m) {
    m.reduceByKey(BigDecimal::subtract).count(); // expect: non-associative-reduce
    m.reduceByKey(BigDecimal::max).count(); // clean: non-associative-reduce
    m.foldByKey(BigDecimal.TEN, BigDecimal::add).count(); // expect: non-neutral-zero
    m.foldByKey(BigDecimal.ONE, BigDecimal::multiply).count(); // clean: non-neutral-zero
  }
}
