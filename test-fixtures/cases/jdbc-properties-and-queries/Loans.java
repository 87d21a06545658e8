package cases.jdbcpropertiesandqueries;

import static org.apache.spark.sql.functions.*;

import java.util.*;
import org.apache.spark.sql.*;

public class Loans {
  private static Properties login() {
    Properties login = new Properties();
    login.setProperty("user", "reader");
    return login;
  }

  static Dataset<Row> unsplit(SparkSession spark, String url) {
    Properties settings = login();
    settings.put("numPartitions", "8"); // expect: jdbc-single-partition
    return spark.read().jdbc(url, "loans", settings);
  }

  static Dataset<Row> split(SparkSession spark, String url) {
    Properties settings = login();
    settings.put("numPartitions", "8"); // clean: jdbc-single-partition
    settings.put("partitionColumn", "id");
    return spark.read().jdbc(url, "loans", settings);
  }

  static Dataset<Row> asOption(SparkSession spark, String url) {
    return spark.read().option("numPartitions", 8).jdbc(url, "loans", login()); // expect: jdbc-single-partition
  }

  static Dataset<Row> spread(SparkSession spark, String url) {
    return spark.read().jdbc(url, "loans", new Properties()).repartition(40); // note: jdbc-single-partition
  }

  static void splitByArguments(SparkSession spark, String url, String[] ranges) {
    spark.read().option("numPartitions", 8).jdbc(url, "loans", ranges, login()); // clean: jdbc-single-partition
    spark.read().jdbc(url, "loans", "id", 0, 900, 8, login()).repartition(40); // clean: jdbc-single-partition
  }

  static Dataset<Row> loaded(SparkSession spark, String url, java.io.Reader file) throws Exception {
    Properties settings = new Properties();
    settings.load(file);
    settings.put("numPartitions", "8"); // clean: jdbc-single-partition
    return spark.read().jdbc(url, "loans", settings);
  }

  static void forTheWrite(SparkSession spark, String url) {
    Properties settings = login();
    settings.put("numPartitions", "8"); // clean: jdbc-single-partition
    spark.read().jdbc(url, "loans", settings).write().jdbc(url, "copy", settings);
  }

  static Dataset<Row> putLater(SparkSession spark, String url) {
    Properties settings = login();
    Dataset<Row> loans = spark.read().jdbc(url, "loans", settings);
    settings.put("numPartitions", "8"); // clean: jdbc-single-partition
    return loans;
  }

  static Dataset<Row> inMap(SparkSession spark, String url) {
    Map<String, String> options = new HashMap<>();
    options.put("url", url);
    options.put("dbtable", "loans");
    options.put("numPartitions", "8"); // expect: jdbc-single-partition
    return spark.read().format("jdbc").options(options).load();
  }

  static Dataset<Row> copied(SparkSession spark, Map<String, String> more) {
    Map<String, String> options = new HashMap<>();
    options.put("dbtable", "loans");
    options.put("numPartitions", "8"); // clean: jdbc-single-partition
    more.forEach(options::put);
    return spark.read().format("jdbc").options(options).load();
  }
}
