package idioms.columns;

import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.sql.*;
import org.apache.spark.sql.expressions.*;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import static org.apache.spark.sql.functions.*;

public class Cols {
  private Dataset<Row> state;
  static Dataset<Row> rename(Dataset<Row> df, Map<String, String> names) {
    for (Map.Entry<String, String> e : names.entrySet()) {
      df = df.withColumnRenamed(e.getKey(), e.getValue()); // note: with-column-in-loop
    }
    for (String c : new String[] {"from", "to"}) df = df.withColumn(c, to_date(col(c))); // clean: with-column-in-loop
    return df;
  }
  static Dataset<Row> viaStream(Dataset<Row> df) {
    return Arrays.stream(df.columns()).reduce(df, (d, c) -> d.withColumn(c, upper(col(c))), (a, b) -> b); // expect: with-column-in-loop
  }
  void widen() {
    for (int i = 0; i < 500; i++) this.state = this.state.withColumn("f" + i, col("v").getItem(i)); // expect: with-column-in-loop
  }
}
