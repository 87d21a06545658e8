package cases.idlemodule

import org.apache.spark.sql.DataFrame

object Rows {
  def of(df: DataFrame): Long = df.count()
}
