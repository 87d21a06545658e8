import org.apache.spark.{SPARK_VERSION, SparkConf}

object Setup {
  def forAnyRelease(conf: SparkConf): Unit =
    if (SPARK_VERSION.startsWith("2.2")) {
      conf.set("spark.yarn.executor.memoryOverhead", "1024") // clean: obsolete-config-key
    }

  def always(conf: SparkConf): Unit =
    conf.set("spark.yarn.driver.memoryOverhead", "1024") // expect: obsolete-config-key
}
