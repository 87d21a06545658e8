package cases.identitykeys;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.streaming.api.java.JavaPairDStream;
import scala.Tuple2;

public class Seeds {
  public enum Soil { CLAY, SAND }

  static class Plot implements Serializable {
    int row;
    @Override public boolean equals(Object other) { return other instanceof Plot && ((Plot) other).row == row; }
  }

  static class Bed implements Serializable {
    int row;
    Soil soil;
    @Override public boolean equals(Object other) { return other instanceof Bed && ((Bed) other).row == row && ((Bed) other).soil == soil; }
    @Override public int hashCode() { return Objects.hash(row, soil); }
  }

  static class Tray implements Serializable {
    byte[] code;
    Soil soil;
    @Override public boolean equals(Object other) { return other instanceof Tray && Arrays.equals(((Tray) other).code, code) && ((Tray) other).soil == soil; }
    @Override public int hashCode() { return Objects.hash(Arrays.hashCode(code), soil.name()); }
  }

  static class DeepTray extends Tray {}

  static class Stamp extends java.util.Date {}

  static void faults(JavaRDD<String> lines, JavaPairRDD<Plot, Long> plots, JavaRDD<Bed> beds, JavaPairDStream<Soil, Long> live, JavaPairRDD<DayOfWeek, Long> days) {
    lines.mapToPair(line -> new Tuple2<>(line.getBytes(), 1)).groupByKey().count(); // expect: identity-hash-key
    lines.map(line -> line.split(",")).distinct().count(); // expect: identity-hash-key
    lines.groupBy(Soil::valueOf).count(); // expect: identity-hash-key
    plots.join(plots).count(); // expect: identity-hash-key
    plots.partitionBy(new HashPartitioner(4)).count(); // expect: identity-hash-key
    beds.countByValue(); // expect: identity-hash-key
    live.reduceByKey(Long::sum).print(); // expect: identity-hash-key
    days.reduceByKey(Long::sum, 8).count(); // expect: identity-hash-key
  }

  static void lists(JavaSparkContext sc, JavaRDD<String> lines, String[] names) {
    lines.map(line -> Arrays.asList(line.split(","))).distinct().count(); // clean: identity-hash-key
    lines.flatMap(line -> Arrays.asList(line.split(" ")).iterator()).distinct().count(); // clean: identity-hash-key
    lines.flatMap(line -> java.util.stream.Stream.of(line.split(" ")).iterator()).mapToPair(word -> new Tuple2<>(word, 1)).countByKey(); // clean: identity-hash-key
    sc.parallelize(Arrays.asList(names)).distinct().count(); // clean: identity-hash-key
    lines.glom().distinct().count(); // clean: identity-hash-key
    lines.mapToPair(line -> new Tuple2<>(line, line.getBytes())).groupByKey().count(); // clean: identity-hash-key
  }

  static void sound(JavaPairRDD<Soil, Long> soils, JavaRDD<DeepTray> trays, JavaRDD<Stamp> stamps, JavaPairRDD<byte[], Long> codes, Partitioner own) {
    trays.distinct().count(); // clean: identity-hash-key
    stamps.distinct().count(); // clean: identity-hash-key
    soils.sortByKey().count(); // clean: identity-hash-key
    soils.reduceByKey(Long::sum, 1).count(); // clean: identity-hash-key
    soils.reduceByKey(own, Long::sum).count(); // clean: identity-hash-key
    soils.partitionBy(own).groupByKey().count(); // clean: identity-hash-key
    soils.reduceByKeyLocally(Long::sum); // clean: identity-hash-key
    codes.repartitionAndSortWithinPartitions(own).count(); // clean: identity-hash-key
  }
}
