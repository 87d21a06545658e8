package notinsubqueries

import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions.col

object Shelves {
  def faults(spark: SparkSession, books: DataFrame, db: String): Unit = {
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT book FROM loans)") // note: not-in-subquery
    spark.sql(s"SELECT * FROM books WHERE NOT (id IN (SELECT DISTINCT book FROM $db.loans))") // note: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT book FROM loans WHERE due IS NOT NULL)") // note: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id IS NOT NULL AND id NOT IN (SELECT id FROM loans)") // note: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT book FROM loans WHERE book > 0 OR late)") // note: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT l.book FROM cards c LEFT JOIN loans l ON l.book = c.book)") // note: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT 1 UNION SELECT book FROM loans)") // note: not-in-subquery
    spark.sql("DELETE FROM books WHERE (id, copy) NOT IN (SELECT book, copy FROM loans)") // note: not-in-subquery
    books.where("id not in (select book from loans group by book)") // note: not-in-subquery
  }

  def lookAlikes(spark: SparkSession, loans: DataFrame, condition: String): Unit = {
    loans.filter(col("book").isNotNull).select("book").createOrReplaceTempView("lent")
    loans.na.drop(Seq("book")).createOrReplaceTempView("whole")
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT book FROM lent)") // clean: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT book FROM whole)") // clean: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id IN (SELECT book FROM loans)") // clean: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (1, 2)") // clean: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT l.book FROM loans l WHERE late AND book IS NOT NULL)") // clean: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT book FROM loans WHERE book > 0)") // clean: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT coalesce(book, -1) FROM loans)") // clean: not-in-subquery
    spark.sql("SELECT * FROM books WHERE id NOT IN (SELECT l.book FROM loans l JOIN cards c ON l.book = c.book)") // clean: not-in-subquery
    spark.sql("WITH o AS (SELECT book AS b FROM loans WHERE book IS NOT NULL) SELECT * FROM books WHERE id NOT IN (SELECT b FROM o)") // clean: not-in-subquery
    spark.sql(s"SELECT * FROM books WHERE id NOT IN (SELECT book FROM loans WHERE $condition)") // clean: not-in-subquery
  }
}
