package own.serialization_set_elsewhere;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.spark.api.java.JavaRDD;

public class Checks {
  static class Check {}

  static class Summer implements Serializable {
    private CRC32 sum;

    void open() {
      sum = new CRC32();
    }
  }

  static class Suite implements Serializable {
    private final List<Check> checks = new ArrayList<>();

    Suite() {}

    Suite(int strictness) {
      checks.add(new Check());
    }
  }

  static void constructors(JavaRDD<String> lines) {
    Suite empty = new Suite();
    Suite strict = new Suite(1);
    lines.map(line -> line + empty).count(); // clean: non-serializable-capture
    lines.map(line -> line + strict).count(); // expect: non-serializable-capture
  }

  static void register(Map<String, Check> checks) {
    checks.put("size", new Check());
  }

  static List<Check> standard() {
    List<Check> checks = new ArrayList<>();
    checks.add(new Check());
    return checks;
  }

  static void run(JavaRDD<String> lines) {
    Map<String, Check> early = new HashMap<>();
    Map<String, Check> late = new HashMap<>();
    register(early);
    lines.filter(line -> early.containsKey(line)).count(); // expect: non-serializable-capture
    lines.filter(line -> late.containsKey(line)).count(); // clean: non-serializable-capture
    register(late);
    List<Check> made = standard();
    lines.map(line -> made.size()).count(); // expect: non-serializable-capture
  }

  static void setters(JavaRDD<String> lines) {
    Summer opened = new Summer();
    Summer closed = new Summer();
    opened.open();
    lines.map(line -> line + closed).count(); // clean: non-serializable-capture
    lines.map(line -> line + opened).count(); // expect: non-serializable-capture
  }
}
