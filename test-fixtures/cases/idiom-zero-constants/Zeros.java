package idioms.zeroconstants;

import java.math.BigDecimal;
import org.apache.spark.api.java.JavaRDD;

public class Zeros {
  static BigDecimal a(JavaRDD<BigDecimal> r) { return r.fold(BigDecimal.ONE, (x, y) -> x.add(y)); } // expect: non-neutral-zero
  static BigDecimal b(JavaRDD<BigDecimal> r) { return r.fold(new BigDecimal("4.99"), BigDecimal::add); } // expect: non-neutral-zero
  static BigDecimal c(JavaRDD<BigDecimal> r) { return r.fold(BigDecimal.valueOf(100), BigDecimal::add); } // expect: non-neutral-zero
  static BigDecimal d(JavaRDD<BigDecimal> r) { return r.fold(new BigDecimal("0.00"), BigDecimal::add); } // clean: non-neutral-zero
  static String e(JavaRDD<String> r) { return r.fold("ids:", String::concat); } // expect: non-neutral-zero
  static long[] f(JavaRDD<Long> r) { return r.aggregate(new long[] {0, 1}, (a, v) -> new long[] {a[0] + v, a[1] + 1}, (a, b) -> new long[] {a[0] + b[0], a[1] + b[1]}); } // expect: non-neutral-zero
  static int g(JavaRDD<Integer> r) { return r.fold(Integer.valueOf(5), Math::addExact); } // expect: non-neutral-zero
}
