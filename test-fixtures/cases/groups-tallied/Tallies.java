package cases.tallies;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;

class Tallies {
  static void statusesByDepot(JavaPairRDD<String, String> scans) {
    scans.groupByKey().mapValues(statuses -> { // expect: group-by-key-aggregation
      Map<String, Integer> seen = new HashMap<>();
      for (String status : statuses) seen.put(status, seen.getOrDefault(status, 0) + 1);
      return seen;
    }).saveAsTextFile("out");
  }

  static void byCollector(JavaPairRDD<String, String> scans) {
    scans.groupByKey() // expect: group-by-key-aggregation
        .mapValues(all -> StreamSupport.stream(all.spliterator(), false).collect(Collectors.groupingBy(s -> s, Collectors.counting())))
        .saveAsTextFile("out");
  }

  static void listsByCollector(JavaPairRDD<String, String> scans) {
    scans.groupByKey() // clean: group-by-key-aggregation
        .mapValues(all -> StreamSupport.stream(all.spliterator(), false).collect(Collectors.groupingBy(String::length)))
        .saveAsTextFile("out");
  }

  static void positions(JavaPairRDD<String, String> scans) {
    scans.groupByKey().mapValues(parcels -> { // clean: group-by-key-aggregation
      Map<String, Integer> position = new HashMap<>();
      for (String parcel : parcels) position.put(parcel, position.size());
      return position;
    }).saveAsTextFile("out");
  }
}
