package cases.sqljoins;

import org.apache.spark.sql.SparkSession;

public class Orchards {
    private static final String RANKED = "SELECT tree, sum(kilos) OVER w AS so_far FROM %s WINDOW w AS (ORDER BY day)"; // expect: single-partition

    static void windows(SparkSession spark, String table, String window) {
        spark.sql(String.format(RANKED, table)).show();
        spark.table(table).selectExpr("row_number() over (order by kilos)").show(); // expect: single-partition
        spark.sql("SELECT rank() OVER (" + window + " ORDER BY kilos) FROM picks").show(); // clean: single-partition
        spark.sql("SELECT row, sum(count(*)) OVER () FROM picks GROUP BY row").show(); // clean: single-partition
        spark.sql("SELECT rank() OVER (ORDER BY kilos) FROM (SELECT * FROM picks LIMIT 9)").show(); // clean: single-partition
        spark.sql("SELECT rank() OVER (ORDER BY kilos) FORM picks,").show(); // clean: single-partition
        spark.sql("SELECT /*+ COALESCE(1) */ * FROM picks").write().csv("all"); // expect: single-partition
        spark.sql("SELECT /*+ COALESCE(1) */ count(*) FROM picks").write().csv("one"); // clean: single-partition
    }

    static void joins(SparkSession spark, String rest, int days) {
        spark.sql("""
                SELECT *
                FROM picks p
                CROSS JOIN trees t"""  // expect: cartesian-join
        ).show();
        spark.sql("SELECT * FROM picks p JOIN trees t ON p.tag = t.tag OR p.row = t.row").show(); // expect: cartesian-join
        spark.sql("SELECT * FROM picks p, trees t, crates c WHERE p.tag = t.tag").show(); // expect: cartesian-join
        spark.sql("SELECT * FROM picks p, trees t WHERE p.day > now() - INTERVAL " + days + " DAYS").show(); // expect: cartesian-join
        spark.sql("SELECT * FROM picks p, trees t, crates c WHERE p.id = c.pick AND t.id = c.tree").show(); // clean: cartesian-join
        spark.sql("SELECT * FROM picks, trees WHERE pick_tag = tree_tag").show(); // clean: cartesian-join
        spark.sql("SELECT * FROM picks p JOIN trees t ON (p.tag = t.tag AND p.a) OR (t.tag = p.tag AND t.b)").show(); // clean: cartesian-join
        spark.sql("SELECT * FROM picks p JOIN trees t ON p.day BETWEEN t.sown AND t.felled").show(); // clean: cartesian-join
        spark.sql("SELECT * FROM picks p, trees t " + rest).show(); // clean: cartesian-join
        spark.sql("SELECT * FROM picks p, trees " + rest).show(); // clean: cartesian-join
        spark.sql("SELECT * FROM picks p, trees t WHERE " + rest).show(); // clean: cartesian-join
        spark.sql("SELECT /*+ BROADCAST(t) */ * FROM picks p CROSS JOIN trees t").show(); // clean: cartesian-join
        spark.sql("WITH top AS (SELECT max(kilos) m FROM picks) SELECT * FROM picks, top").show(); // clean: cartesian-join
    }

    static void sizes(SparkSession spark) {
        spark.sql("CREATE TEMP VIEW few AS SELECT * FROM picks LIMIT 10");
        System.out.println(spark.sql("SELECT * FROM few").collectAsList()); // clean: unbounded-collect
        System.out.println(spark.sql("SELECT month(day), count(*) FROM picks GROUP BY 1").collectAsList()); // clean: unbounded-collect
        System.out.println(spark.sql("SELECT kilos FROM  WHERE ripe UNION SELECT * FROM picks").collectAsList()); // quiet: unbounded-collect
        System.out.println(spark.sql("SELECT * FROM picks WHERE note = 'limit 1' OR ripe").collectAsList()); // expect: unbounded-collect
    }
}
