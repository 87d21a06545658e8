package cases.randomudfs;

import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.types.DataTypes.*;

import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.api.java.UDF1;

public class Lots {
  static class Salted implements UDF1<String, String> {
    public String call(String key) {
      StringBuilder salted = new StringBuilder(key);
      salted.append(ThreadLocalRandom.current().nextInt(8));
      return salted.toString();
    }
  }

  static void register(SparkSession spark) {
    spark.udf().register("salted", new Salted(), StringType); // expect: unmarked-random-udf
    spark.udf().register("now", (UDF0<Long>) System::currentTimeMillis, LongType); // expect: unmarked-random-udf
    spark.udf().register("id", udf(() -> UUID.randomUUID().toString(), StringType)); // expect: unmarked-random-udf
    spark.udf().register("marked", udf(new Salted(), StringType).asNondeterministic()); // clean: unmarked-random-udf
    spark.udf().register("seeded", (UDF1<Long, Integer>) id -> new Random(id).nextInt(), IntegerType); // clean: unmarked-random-udf
    long start = System.currentTimeMillis();
    spark.udf().register("age", (UDF1<Long, Long>) born -> start - born, LongType); // clean: unmarked-random-udf
  }

  static void choices(SparkSession spark) {
    spark.udf().register("half", (UDF1<String, String>) lot -> { // expect: unmarked-random-udf
      if (Math.random() < 0.5) {
        return lot;
      }
      return null;
    }, StringType);
    spark.udf().register("mixed", (UDF1<String, String>) lots -> { // expect: unmarked-random-udf
      java.util.List<String> each = java.util.Arrays.asList(lots.split(","));
      java.util.Collections.shuffle(each);
      return each.get(0);
    }, StringType);
  }
}
