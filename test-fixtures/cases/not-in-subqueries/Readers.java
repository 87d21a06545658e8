package notinsubqueries;

import org.apache.spark.sql.SparkSession;

public class Readers {
  void idle(SparkSession spark) {
    spark.sql("SELECT * FROM readers "
        + "WHERE card NOT IN (SELECT trim(card) FROM loans)"); // note: not-in-subquery
    spark.sql("SELECT * FROM readers "
        + "WHERE card NOT IN (SELECT trim(card) FROM loans WHERE card IS NOT NULL)"); // clean: not-in-subquery
    spark.sql("SELECT * FROM readers r WHERE NOT EXISTS (SELECT 1 FROM loans l WHERE l.card = r.card)"); // clean: not-in-subquery
  }
}
