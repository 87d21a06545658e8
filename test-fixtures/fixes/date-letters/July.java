// must-fix-unsafe
// unsafe-result: 7
package wicket.july;

import org.apache.spark.sql.SparkSession;

public class July {
  public static Object run(SparkSession spark) {
    return spark.sql("SELECT month(to_date('15/07/2024', 'dd/mm/yyyy'))").first().getInt(0);
  }
}
