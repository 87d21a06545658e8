package own.idiom_built_queries;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

class Queries {
  private final SparkSession spark;
  private final Dataset<Row> orders;

  Queries(SparkSession spark) {
    this.spark = Objects.requireNonNull(spark);
    this.orders = Objects.requireNonNull(spark.table("orders"), "orders");
  }

  Object all() {
    return orders.collectAsList(); // expect: unbounded-collect
  }

  Object built(String table) {
    StringBuilder query = new StringBuilder("SELECT id, city ");
    query.append("FROM ").append(table);
    return spark.sql(query.toString()).collectAsList(); // expect: unbounded-collect
  }

  Object builtWithLimit(String table) {
    StringBuilder query = new StringBuilder("SELECT * FROM ").append(table);
    query.append(" LIMIT ").append(10);
    return spark.sql(query.toString()).collectAsList(); // clean: unbounded-collect
  }

  Object joined() {
    return spark.sql(String.join(" ", "SELECT *", "FROM orders", "LIMIT 5")).collectAsList(); // clean: unbounded-collect
  }

  void stored(List<String> names) {
    List<Dataset<Row>> tables = new ArrayList<>();
    for (String name : names) tables.add(spark.table(name));
    for (Dataset<Row> table : tables) System.out.println(table.collectAsList()); // expect: unbounded-collect
  }
}
