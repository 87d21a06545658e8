// must-fix-unsafe
// unsafe-result: [50L, 50L]
package marked.javacodes;

import java.util.Arrays;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

public class JavaCodes {
  private static long differing(Dataset<Row> pairs) {
    return pairs.javaRDD().filter(row -> !row.get(0).equals(row.get(1))).count();
  }

  public static Object run(SparkSession spark) {
    UserDefinedFunction code = functions.udf(() -> UUID.randomUUID().toString(), DataTypes.StringType);
    spark.udf().register("java_code", (UDF1<Long, String>) id -> id + "-" + UUID.randomUUID(), DataTypes.StringType);
    return Arrays.asList(
        differing(spark.range(50).select(code.apply().as("a"), code.apply().as("b"))),
        differing(spark.range(50).selectExpr("java_code(id) as a", "java_code(id) as b")));
  }
}
