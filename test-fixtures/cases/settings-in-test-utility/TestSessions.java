package testsessions;

import org.apache.spark.sql.SparkSession;

public class TestSessions {
  public static SparkSession.Builder local() {
    return SparkSession.builder().master("local[1]").config("spark.driver.memory", "2g"); // note: config-set-too-late
  }
}
