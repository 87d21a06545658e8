package testsessions;

import org.apache.spark.sql.SparkSession;

public class Chores {
  public static SparkSession small() {
    return SparkSession.builder()
        .config("spark.dynamicAllocation.maxExecutors", "1")
        .config("spark.executor.cores", "1") // clean: executor-sizing
        .config("spark.driver.memory", "2g") // expect: config-set-too-late
        .getOrCreate();
  }
}
