package paths.containersjava;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

public class Bins {
  static class Sorter implements Serializable {
    private final List<String> spoiled;

    Sorter(List<String> spoiled) { this.spoiled = spoiled; } // clean: broadcast-mutation

    void sort(String row) { spoiled.add(row); } // expect: closure-mutates-driver-state
  }

  static long optional(JavaRDD<String> rows, AtomicLong seen) {
    rows.foreach(row -> Optional.ofNullable(seen).ifPresent(n -> n.incrementAndGet())); // expect: closure-mutates-driver-state
    return seen.get();
  }

  static void each(JavaRDD<String> rows, Map<String, List<String>> bins) {
    rows.foreach(row -> {
      for (List<String> bin : bins.values()) bin.add(row); // expect: closure-mutates-driver-state
    });
    System.out.println(bins);
  }

  static int wrapped(JavaRDD<String> rows) {
    List<String> spoiled = new ArrayList<>();
    rows.foreach(row -> new Sorter(spoiled).sort(row));
    return spoiled.size();
  }

  static int onlyHeld(JavaRDD<String> rows, List<String> known) {
    rows.foreach(row -> new Sorter(known).hashCode()); // clean: closure-mutates-driver-state
    return known.size();
  }

  static long onlyHeld(JavaRDD<String> rows, Broadcast<List<String>> known) {
    return rows.map(row -> new Sorter(known.value())).count(); // clean: broadcast-mutation
  }

  static int copied(JavaRDD<String> rows, List<String> known) {
    rows.foreach(row -> new ArrayList<>(known).add(row)); // clean: closure-mutates-driver-state
    return known.size();
  }
}
