package cases.repeatedcaches;

import java.time.LocalDate;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public class Timetables {
  void daily(SparkSession spark, ScheduledExecutorService timer) {
    timer.scheduleAtFixedRate(() -> {
      Dataset<Row> trips = spark.read().parquet("trips/" + LocalDate.now()).cache(); // expect: cache-never-released
      trips.count();
      trips.show();
    }, 0, 1, TimeUnit.DAYS);
  }

  void untilReadable(SparkSession spark) {
    while (true) {
      try {
        spark.read().parquet("trips/" + LocalDate.now()).cache().count(); // clean: cache-never-released
        break;
      } catch (RuntimeException missing) {
        System.err.println(missing);
      }
    }
  }

  void sessionForEachDay() {
    for (int day = 0; day < 365; day++) {
      SparkSession spark = SparkSession.builder().getOrCreate();
      spark.read().parquet("trips/" + day).cache().count(); // clean: cache-never-released
      spark.stop();
    }
  }
}
