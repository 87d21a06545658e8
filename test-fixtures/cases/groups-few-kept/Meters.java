package groups.fewjava;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.spark.api.java.JavaPairRDD;

public class Meters {
  public static class Reading implements Serializable {
    private long units;
    private String remark = "";
    private final List<Long> history = new ArrayList<>();

    long getUnits() { return units; }
    void setUnits(long units) { this.units = units; }
    String getRemark() { return remark; }
    void setRemark(String remark) { this.remark = remark; }
    void absorb(Reading other) { units = Math.max(units, other.units); }
    void remember(Reading other) { history.add(other.units); }
  }

  static class Highest {
    private final PriorityQueue<Long> kept = new PriorityQueue<>();
    private final int limit;

    Highest(int limit) { this.limit = limit; }

    void offer(long units) {
      kept.add(units);
      while (kept.size() > limit) kept.poll();
    }

    List<Long> values() { return new ArrayList<>(kept); }
  }

  static Reading plus(Reading into, Reading other) {
    into.setUnits(into.getUnits() + other.getUnits());
    return into;
  }

  static Reading sum(Iterable<Reading> readings) {
    Reading total = null;
    for (Reading reading : readings) total = total == null ? reading : plus(total, reading);
    return total;
  }

  static boolean beats(Reading one, Reading other) { return one.getUnits() > other.getUnits(); }

  static Reading best(Iterator<Reading> readings) {
    Reading best = readings.next();
    while (readings.hasNext()) {
      Reading next = readings.next();
      if (beats(next, best)) best = next;
    }
    return best;
  }

  static Object a(JavaPairRDD<String, Reading> r) { return r.groupByKey().mapValues(Meters::sum); } // expect: group-by-key-aggregation

  static Object b(JavaPairRDD<String, Reading> r) { return r.groupByKey().mapValues(all -> best(all.iterator())); } // expect: group-by-key-aggregation

  static Object c(JavaPairRDD<String, Reading> r) {
    return r.groupByKey().mapValues(all -> { // expect: group-by-key-aggregation
      Highest top = new Highest(5);
      for (Reading reading : all) top.offer(reading.getUnits());
      return top.values();
    });
  }

  static Object d(JavaPairRDD<String, Reading> r) {
    return r.groupByKey().mapValues(all -> { // expect: group-by-key-aggregation
      Iterator<Reading> rest = all.iterator();
      Reading first = rest.next();
      rest.forEachRemaining(first::absorb);
      return first;
    });
  }

  static Object remarks(JavaPairRDD<String, Reading> r) {
    return r.groupByKey().mapValues(all -> { // clean: group-by-key-aggregation
      Reading total = new Reading();
      for (Reading reading : all) total.setRemark(total.getRemark() + reading.getRemark());
      return total;
    });
  }

  static Object histories(JavaPairRDD<String, Reading> r) {
    return r.groupByKey().mapValues(all -> { // clean: group-by-key-aggregation
      Reading total = new Reading();
      all.forEach(total::remember);
      return total;
    });
  }
}
