package parcels;

import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Sums up a day of parcel scans. Arguments: the scans, and a folder for the results. */
public final class DailyReport {
    private static long late;

    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder().appName("daily-report").getOrCreate();
        JavaSparkContext sc = new JavaSparkContext(spark.sparkContext());
        JavaRDD<Scan> scans = sc.textFile(args[0]).map(Scan::parse).cache();

        scans.foreach(scan -> {
            if (scan.minutesLate() > 30) {
                late++;
            }
        });
        System.out.println(late + " parcels were late");

        gramsPerDepot(scans).saveAsTextFile(args[1] + "/grams");

        List<String> heavy = scans.filter(scan -> scan.grams() > 20_000).map(Scan::parcel).collect();
        heavy.forEach(System.out::println);
    }

    private static JavaPairRDD<String, Long> gramsPerDepot(JavaRDD<Scan> scans) {
        JavaPairRDD<String, Long> grams = scans.mapToPair(scan -> new Tuple2<>(scan.depot(), scan.grams()));
        return grams.groupByKey().mapValues(weights -> {
            long total = 0;
            for (long weight : weights) {
                total += weight;
            }
            return total;
        });
    }
}
