package cases.sortsbeforeaggregates;

import static org.apache.spark.sql.functions.*;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public class Visits {
  private static Dataset<Row> newestFirst(Dataset<Row> visits) {
    return visits.sort(visits.col("at").desc()); // clean: redundant-shuffle
  }

  Dataset<Row> latest(Dataset<Row> visits) {
    return newestFirst(visits).dropDuplicates(new String[] {"guest"}); // expect: order-lost-in-aggregate
  }

  Dataset<Row> routes(Dataset<Row> visits) {
    Dataset<Row> sorted = visits.orderBy("guest", "at"); // clean: redundant-shuffle
    return sorted.groupBy("guest")
        .agg(collect_list("room").alias("route")); // expect: order-lost-in-aggregate
  }

  Dataset<Row> entries(SparkSession spark) {
    return spark.sql("WITH timed AS (SELECT * FROM visits ORDER BY at) "
        + "SELECT guest, FIRST(room) AS entry " // expect: order-lost-in-aggregate
        + "FROM timed GROUP BY guest");
  }

  Dataset<Row> withFloors(Dataset<Row> visits, Dataset<Row> rooms) {
    return visits.orderBy("at").join(rooms, "room").groupBy("guest").agg(last("floor")); // expect: order-lost-in-aggregate
  }

  Dataset<Row> withSortedLookup(Dataset<Row> visits, Dataset<Row> rooms) {
    return visits.join(rooms.orderBy("floor"), "room").groupBy("guest").agg(collect_list("floor")); // clean: order-lost-in-aggregate
  }

  Dataset<Row> sortedForTheJoin(Dataset<Row> visits, Dataset<Row> rooms) {
    return visits.orderBy("room").join(rooms, "room").groupBy("guest").agg(collect_list("floor")); // clean: order-lost-in-aggregate
  }

  Dataset<Row> spread(SparkSession spark) {
    return spark.sql("SELECT guest, collect_list(room) FROM (SELECT * FROM visits DISTRIBUTE BY guest SORT BY at) v GROUP BY guest"); // note: order-lost-in-aggregate
  }

  Dataset<Row> sortedResult(SparkSession spark) {
    return spark.sql("SELECT guest, first(room) FROM visits GROUP BY guest ORDER BY 2"); // clean: order-lost-in-aggregate
  }

  Dataset<Row> earliest(SparkSession spark) {
    return spark.sql("SELECT guest, min_by(room, at) FROM (SELECT * FROM visits ORDER BY at) v GROUP BY guest"); // clean: order-lost-in-aggregate
  }

  Dataset<Row> counted(Dataset<Row> visits) {
    return newestFirst(visits).where("room > 0").groupBy("guest").agg(size(collect_list("room"))); // clean: order-lost-in-aggregate
  }

  Dataset<Row> wholeRows(Dataset<Row> visits) {
    return newestFirst(visits).where("room > 0").dropDuplicates(); // clean: order-lost-in-aggregate
  }

  Dataset<Row> sortedAfter(Dataset<Row> visits) {
    return visits.dropDuplicates("guest").orderBy("at"); // clean: order-lost-in-aggregate
  }
}
