package idioms.restart;

import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.sql.*;
import org.apache.spark.sql.expressions.*;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import static org.apache.spark.sql.functions.*;

public class Two {
  public static void main(String[] a) {
    SparkConf conf = new SparkConf().setAppName("one");
    JavaSparkContext first = new JavaSparkContext(conf);
    first.stop();
    conf.set("spark.executor.memory", "8g"); // clean: config-set-too-late
    try (JavaSparkContext second = new JavaSparkContext(conf)) {
      conf.setAppName("two"); // expect: config-set-too-late
      second.setLocalProperty("spark.scheduler.pool", "etl"); // clean: config-set-too-late, unknown-config-key
    }
  }
}
