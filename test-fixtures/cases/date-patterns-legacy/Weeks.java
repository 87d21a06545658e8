package datepatternslegacy;

import org.apache.spark.sql.SparkSession;

public class Weeks {
  void report(SparkSession spark) {
    spark.sql("SET spark.sql.legacy.timeParserPolicy=LEGACY");
    spark.sql("SELECT date_format(day, 'W') FROM shifts"); // clean: datetime-pattern
    spark.sql("SELECT date_format(day, 'uuuu-MM') FROM shifts"); // expect: datetime-pattern
  }
}
