import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Layouts {
  def run(sc: SparkContext, outside: RDD[(String, Int)], flag: Boolean): Unit = {
    val lines = sc.textFile("in", 6) // partitioner: none; partitions: at least 6
    val pairs = sc.parallelize(Seq("a" -> 1), 4) // partitioner: none; partitions: 4
    val passed = outside.filter(_._2 > 0) // partitioner: unknown; partitions: unknown
    val hashed = pairs.partitionBy(new HashPartitioner(8)) // partitioner: partitionBy; partitions: 8
    val values = hashed.mapValues(_ + 1) // partitioner: partitionBy; partitions: 8
    val filtered = hashed.filter(_._2 > 0) // partitioner: partitionBy; partitions: 8
    val mapped = hashed.map(pair => pair) // partitioner: none; partitions: 8
    val dropped = hashed.mapPartitions(rows => rows) // partitioner: none
    val kept = hashed.mapPartitions(rows => rows, preservesPartitioning = true) // partitioner: partitionBy
    val reduced = pairs.reduceByKey(_ + _, 3) // partitioner: reduceByKey; partitions: 3
    val sorted = pairs.sortByKey() // partitioner: sortByKey
    val spread = hashed.repartition(20) // partitioner: none; partitions: 20
    val merged = hashed.coalesce(2) // partitioner: none; partitions: 2
    val notGrown = pairs.coalesce(100) // partitions: 4
    val grown = pairs.coalesce(100, shuffle = true) // partitions: 100
    val united = pairs.union(mapped) // partitioner: none
    val either = if (flag) hashed else pairs // partitioner: unknown; partitions: unknown
  }
}
