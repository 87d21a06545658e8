package rounds.gauges;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

public class Gauges {
  enum Tide { LOW, HIGH }

  static Dataset<Row> byIndex(Dataset<Row> table) {
    String[] names = table.columns();
    for (int i = 0; i < names.length; i++) {
      table = table.withColumn(names[i], col(names[i]).cast("double")); // expect: with-column-in-loop
      table = table.withColumnRenamed(names[i], "g" + i); // clean: with-column-in-loop
    }
    return table;
  }

  static Dataset<Row> byField(Dataset<Row> table) {
    for (StructField field : table.schema().fields()) {
      table = table.withColumn(field.name(), col(field.name()).cast("string")); // expect: with-column-in-loop
    }
    return table;
  }

  static Dataset<Row> viaHelper(Dataset<Row> table) {
    return zeroed(table, Arrays.asList(table.columns()));
  }

  private static Dataset<Row> zeroed(Dataset<Row> table, List<String> names) {
    for (String name : names) table = table.withColumn(name, lit(0)); // expect: with-column-in-loop
    return table;
  }

  static Dataset<Row> picked(Dataset<Row> table) {
    for (String name : table.columns()) {
      if (name.startsWith("raw_")) {
        table = table.withColumn(name, col(name).cast("int")); // note: with-column-in-loop
      }
    }
    return table;
  }

  static Dataset<Row> configured(Dataset<Row> table, String setting) {
    for (String name : setting.split(",")) table = table.withColumn(name, lit(0)); // note: with-column-in-loop
    return table;
  }

  static Dataset<Row> tides(Dataset<Row> table, Map<Tide, Double> marks) {
    for (Tide tide : Tide.values()) table = table.withColumn(tide.name(), lit(0)); // clean: with-column-in-loop
    for (Tide tide : marks.keySet()) table = table.withColumn(tide.name(), lit(marks.get(tide))); // clean: with-column-in-loop
    return table;
  }
}
