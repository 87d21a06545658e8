package idioms.emptyhelper;

import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.sql.*;
import org.apache.spark.sql.expressions.*;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import static org.apache.spark.sql.functions.*;

public class Checks {
  static boolean hasRows(Dataset<Row> d) { return d.count() >= 1; } // expect: count-for-emptiness
  // limit(1).count() > 0 left out: the specification does not decide it
  static String label(JavaRDD<String> r) { return r.count() <= 0 ? "none" : "some"; } // expect: count-for-emptiness
  static void boxed(Dataset<Row> d) {
    Long n = d.count(); // expect: count-for-emptiness
    if (n.equals(0L)) throw new IllegalStateException();
  }
}
