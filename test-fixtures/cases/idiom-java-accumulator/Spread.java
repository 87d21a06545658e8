package idioms.javaaccumulator;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.AccumulatorV2;

public class Spread extends AccumulatorV2<Long, Long> {
  private long v;
  public boolean isZero() { return v == 0; }
  public AccumulatorV2<Long, Long> copy() { Spread s = new Spread(); s.v = v; return s; }
  public void reset() { v = 0; }
  public void add(Long x) { v += x; } // clean: closure-mutates-driver-state
  public void merge(AccumulatorV2<Long, Long> o) { v -= o.value(); } // expect: non-associative-reduce
  public Long value() { return v; }
  static long run(JavaRDD<Long> r) {
    Spread s = new Spread(); r.context().register(s);
    r.foreach(x -> { s.add(x); if (s.value() > 9) System.out.println("big"); }); // expect: accumulator-read-in-task
    return s.value(); // clean: accumulator-read-in-task
  }
}
