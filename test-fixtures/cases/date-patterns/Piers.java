package datepatterns;

import static org.apache.spark.sql.functions.col;

import java.text.SimpleDateFormat;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

public class Piers {
  void faults(SparkSession spark, Dataset<Row> calls, StructType schema, String path) {
    calls.withColumn("day", functions.date_format(col("at"), "YYYY-MM-dd")); // expect: datetime-pattern
    calls.select(functions.from_json(col("body"), schema, Collections.singletonMap("dateFormat", "yyyy-mm-dd"))); // expect: datetime-pattern
    Map<String, String> options = new HashMap<>();
    options.put("timestampFormat", "dd-MM-YYYY HH:mm"); // expect: datetime-pattern
    spark.read().format("csv").options(options).schema(schema).load(path);
    calls.where("date_format(at, 'w') = 1"); // expect: datetime-pattern
  }

  void lookAlikes(SparkSession spark, Dataset<Row> calls, String path) {
    calls.withColumn("day", functions.date_format(col("at"), "EEE, d MMM yyyy")); // clean: datetime-pattern
    calls.withColumn("hint", functions.lit("YYYY-MM-DD")); // clean: datetime-pattern
    new SimpleDateFormat("YYYY-ww"); // clean: datetime-pattern
    Map<String, String> labels = new HashMap<>();
    labels.put("dateFormat", "YYYY-MM-DD"); // clean: datetime-pattern
    spark.read().option("dateFormat", "yyyy-MM-dd").csv(path); // clean: datetime-pattern
  }
}
