package cases.unionloop

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{DataFrame, SparkSession}

class Archive(days: Seq[String]) {
  def read(sc: SparkContext): RDD[String] =
    days.map(day => sc.textFile(day).map(_.trim)).reduce(_ union _) // expect: union-in-loop
}

object Ledgers {
  def reduced(sc: SparkContext, days: Seq[String]): RDD[String] =
    days.map(day => sc.textFile(day)).reduce(_ ++ _) // expect: union-in-loop

  def folded(sc: SparkContext, days: List[String]): RDD[String] =
    days.foldLeft(sc.emptyRDD[String])((all, day) => all.union(sc.textFile(day))) // expect: union-in-loop

  def fromTheRight(sc: SparkContext, days: List[String]): RDD[String] =
    days.foldRight(sc.emptyRDD[String])((day, all) => sc.textFile(day).union(all)) // expect: union-in-loop

  def assigned(sc: SparkContext, days: Seq[String]): RDD[String] = {
    var all: RDD[String] = sc.emptyRDD[String]
    for (day <- days) all = all.union(sc.textFile(day)) // expect: union-in-loop
    all
  }

  def appended(sc: SparkContext, days: Seq[String]): RDD[String] = {
    var all: RDD[String] = sc.emptyRDD[String]
    days.foreach(day => all ++= sc.textFile(day)) // expect: union-in-loop
    all
  }

  def tables(spark: SparkSession, days: Seq[String]): DataFrame =
    days.map(day => spark.read.parquet(day)).reduce(_ unionByName _) // note: union-in-loop

  def shuffled(sc: SparkContext, days: Seq[String]): RDD[String] =
    days.foldLeft(sc.emptyRDD[String])((all, day) => all.union(sc.textFile(day)).distinct()) // note: union-in-loop

  def flat(sc: SparkContext, days: Seq[String]): RDD[String] =
    sc.union(days.map(day => sc.textFile(day))) // clean: union-in-loop

  def listed(debits: RDD[String], credits: RDD[String]): RDD[String] =
    List(debits, credits).filter(_ != null).reduce(_ union _) // clean: union-in-loop

  def months(sc: SparkContext): RDD[String] =
    (1 to 12).map(month => sc.textFile(s"ledger/$month")).reduce(_ union _) // clean: union-in-loop

  def latest(sc: SparkContext, days: Seq[String]): RDD[String] =
    days.takeRight(7).map(day => sc.textFile(day)).reduce(_ union _) // clean: union-in-loop

  def sets(accounts: Seq[Set[String]]): Set[String] =
    accounts.reduce(_ union _) // clean: union-in-loop

  def setsInTasks(accounts: RDD[Set[String]]): Set[String] =
    accounts.reduce(_ union _) // clean: union-in-loop

  def onlyTheLast(sc: SparkContext, opening: RDD[String], days: Seq[String]): RDD[String] =
    days.foldLeft(opening)((_, day) => opening.union(sc.textFile(day))) // clean: union-in-loop

  def cut(spark: SparkSession, opening: DataFrame, days: Seq[String]): DataFrame =
    days.foldLeft(opening)((all, day) => all.union(spark.read.parquet(day)).checkpoint()) // clean: union-in-loop

  def byPattern(sc: SparkContext, days: Seq[String]): RDD[String] =
    days.foldLeft(sc.emptyRDD[String]) { case (all, day) => all union sc.textFile(day) } // expect: union-in-loop

  def nestedByContext(sc: SparkContext, days: Seq[String]): RDD[String] = {
    var all = sc.emptyRDD[String]
    for (day <- days) all = sc.union(all, sc.textFile(day)) // expect: union-in-loop
    all
  }

  def thoseThatOpen(sc: SparkContext, days: Seq[String]): RDD[String] =
    days.flatMap(day => scala.util.Try(sc.textFile(day)).toOption).reduce(_ union _) // expect: union-in-loop
}
