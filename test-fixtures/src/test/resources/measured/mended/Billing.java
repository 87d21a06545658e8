package mended;

import static org.apache.spark.sql.functions.col;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

public class Billing {
    public static Object rddCollect(SparkSession spark, String path) {
        return new JavaSparkContext(spark.sparkContext()).textFile(path, 4).count();
    }

    public static Object rddGroups(SparkSession spark, String path) {
        return new JavaSparkContext(spark.sparkContext())
                .textFile(path, 4)
                .mapToPair(line -> new Tuple2<>(line.split(",")[1], Long.valueOf(line.split(",")[0])))
                .reduceByKey(Long::sum)
                .count();
    }

    public static Object rddReuse(SparkSession spark, String path) {
        JavaRDD<String[]> orders = new JavaSparkContext(spark.sparkContext())
                .textFile(path, 4)
                .map(line -> line.split(","))
                .cache();
        long late = orders.filter(cells -> cells[3].equals("LATE")).count();
        long all = orders.count();
        orders.unpersist();
        return all - late;
    }

    public static Object frameCollect(SparkSession spark, String path) {
        return spark.read()
                .schema("id long, city string, amount long, status string")
                .csv(path)
                .filter(col("amount").gt(0))
                .count();
    }
}
