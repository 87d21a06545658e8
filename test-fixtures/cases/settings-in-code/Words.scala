package own.settings_in_code

import org.apache.spark.rdd.RDD

object Words {
  def run(words: RDD[String]): Long = words.distinct().count() // clean: java-serialization
}
