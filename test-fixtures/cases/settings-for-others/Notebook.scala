// Databricks notebook source
package settings.others

import org.apache.spark.SparkConf
import org.apache.spark.sql.SparkSession

object Notebook {
  def tune(spark: SparkSession): Unit = {
    spark.sql("SET spark.sql.shuffle.partitions = auto") // clean: invalid-config-value
    spark.sql("SET spark.sql.adaptive.enabled = `true`") // clean: invalid-config-value
    spark.sql("SET spark.sql.ansi.enabled = `sure`") // expect: invalid-config-value
  }

  def overhead(conf: SparkConf, old: Boolean): Unit =
    if (old) conf.set("spark.yarn.executor.memoryOverhead", "1024") // clean: obsolete-config-key
    else conf.set("spark.executor.memoryOverhead", "1024")
}
