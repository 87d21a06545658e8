package own.algebra_java;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.AccumulatorV2;
import scala.Tuple2;

public class Merges {
  static class Mean implements Serializable {
    double value;
    long count;
    Mean(double value, long count) { this.value = value; this.count = count; }
    Mean halved(Mean other) { return new Mean((value + other.value) / 2, count + other.count); }
    Mean weighted(Mean other) {
      long all = count + other.count;
      value = (value * count + other.value * other.count) / all;
      count = all;
      return this;
    }
  }
  static class Drift extends AccumulatorV2<Double, Double> {
    private double drift;
    public boolean isZero() { return drift == 0; }
    public Drift copy() { return new Drift(); }
    public void reset() { drift = 0; }
    public void add(Double step) { drift += step; }
    public void merge(AccumulatorV2<Double, Double> other) { drift = (drift + other.value()) / 2; } // expect: non-associative-reduce
    public Double value() { return drift; }
  }

  static void run(JavaRDD<Long> numbers, JavaPairRDD<String, Mean> means, JavaRDD<String> words, JavaRDD<java.math.BigDecimal> money, JavaRDD<List<String>> lists) {
    numbers.reduce((a, b) -> a / b); // expect: non-associative-reduce
    numbers.reduce((a, b) -> a + 2 * b); // expect: non-associative-reduce
    money.reduce(java.math.BigDecimal::subtract); // expect: non-associative-reduce
    means.reduceByKey(Mean::halved); // expect: non-associative-reduce
    words.reduce((a, b) -> a + "," + b); // note: non-associative-reduce
    means.reduceByKey(Mean::weighted); // clean: non-associative-reduce
    numbers.reduce((a, b) -> a > b ? a : b); // clean: non-associative-reduce
    numbers.reduce((a, b) -> (a + b) % 97); // clean: non-associative-reduce
    numbers.reduce((a, b) -> a + b - a * b); // clean: non-associative-reduce
    numbers.reduce(Merges::gcd); // clean: non-associative-reduce
    money.reduce(java.math.BigDecimal::add); // clean: non-associative-reduce
    numbers.aggregate(0L, (count, each) -> count + 1, Long::sum); // clean: non-associative-reduce

    numbers.fold(1L, Long::sum); // expect: non-neutral-zero
    numbers.fold(0L, (a, b) -> a * b); // expect: non-neutral-zero
    words.fold("total:", String::concat); // expect: non-neutral-zero
    numbers.aggregate(new Tuple2<>(0L, 1L), (acc, n) -> acc, (a, b) -> new Tuple2<>(a._1() + b._1(), a._2() + b._2())); // expect: non-neutral-zero
    lists.fold(new ArrayList<>(List.of("head")), (a, b) -> { a.addAll(b); return a; }); // expect: non-neutral-zero
    lists.fold(new ArrayList<>(), (a, b) -> { a.addAll(b); return a; }); // clean: non-neutral-zero
    numbers.fold(1L, (a, b) -> a * b); // clean: non-neutral-zero
    numbers.fold(0L, Math::max); // clean: non-neutral-zero
    numbers.fold(Long.MAX_VALUE, Math::min); // clean: non-neutral-zero
    words.fold("", String::concat); // clean: non-neutral-zero
    numbers.fold(numbers.first(), Long::sum); // clean: non-neutral-zero
  }

  static long gcd(long a, long b) { return b == 0 ? a : gcd(b, a % b); }
}
