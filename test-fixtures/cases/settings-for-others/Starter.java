package settings.others;

import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.launcher.SparkLauncher;
import org.apache.spark.sql.SparkSession;

public class Starter {
  static void submit() throws IOException {
    SparkConf conf = new SparkConf();
    conf.set("spark.driver.memory", "8g"); // clean: config-set-too-late
    new SparkLauncher().setConf("spark.driver.memory", conf.get("spark.driver.memory")).launch();
  }

  static SparkSession own() {
    SparkConf conf = new SparkConf();
    conf.set("spark.driver.memory", "8g"); // expect: config-set-too-late
    conf.set("spark.driver.cores", "2"); // expect: config-set-too-late
    return SparkSession.builder().config(conf).getOrCreate();
  }
}
