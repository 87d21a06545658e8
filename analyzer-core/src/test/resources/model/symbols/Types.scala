import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

case class Visit(page: String, seconds: Int)

object Types {
  type Lines = RDD[String]

  def visits(sc: SparkContext) = sc.textFile("in").map(line => Visit(line, 1))

  def same[T](value: T): T = value

  def rdds(sc: SparkContext, aliased: Lines): Unit = {
    val lines = sc.textFile("in") // type: RDD[String]
    val lengths = lines.map(_.length) // type: RDD[Number]
    val words = lines.flatMap(_.split(" ")) // type: RDD[String]
    val pairs = words.map(word => (word, 1)) // type: RDD[Tuple[String, Number]]
    val arrows = words.map(word => word -> true) // type: RDD[Tuple[String, Boolean]]
    val keys = pairs.keys // type: RDD[String]
    val groups = pairs.groupByKey() // type: RDD[Tuple[String, Seq[Number]]]
    val joined = pairs.join(arrows) // type: RDD[Tuple[String, Tuple[Number, Boolean]]]
    val swapped = pairs.map { case (word, n) => (n, word) } // type: RDD[Tuple[Number, String]]
    val fetched = lines.collect() // type: Seq[String]
    val table = pairs.collectAsMap() // type: Map[Tuple[String, Number]]
    val total = lines.count() // type: Number
    val shared = sc.broadcast(fetched) // type: Broadcast[Seq[String]]
    val unwrapped = shared.value // type: Seq[String]
    val inferred = visits(sc) // type: RDD[Visit]
    val page = inferred.first().page // type: String
    val generic = same(lines) // type: RDD[String]
    val resolved = aliased // type: RDD[String]
    val kept = for (line <- lines) yield Visit(line, 0) // type: RDD[Visit]
  }

  def datasets(): Unit = {
    val spark = SparkSession.builder().getOrCreate() // type: SparkSession
    val context = spark.sparkContext // type: SparkContext
    val frame = spark.read.parquet("in") // type: Dataset
    val counted = frame.groupBy("page").count() // type: Dataset
    val number = frame.count() // type: Number
    val column = frame("page") // type: Column
  }

  // The names are Spark's, but the receivers are not.
  def lookalikes(names: List[String]): Unit = {
    val mapped = names.map(name => Visit(name, 0)) // type: Seq[Visit]
    val grouped = mapped.groupBy(_.page) // type: Map[Tuple[String, Seq[Visit]]]
    val indexed = mapped(0) // type: Visit
  }
}
