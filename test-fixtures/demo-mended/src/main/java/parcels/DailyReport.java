package parcels;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Sums up a day of parcel scans. Arguments: the scans, and a folder for the results. */
public final class DailyReport {
    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder().appName("daily-report").getOrCreate();
        JavaSparkContext sc = new JavaSparkContext(spark.sparkContext());
        JavaRDD<Scan> scans = sc.textFile(args[0]).map(Scan::parse).cache();

        long late = scans.filter(scan -> scan.minutesLate() > 30).count();
        System.out.println(late + " parcels were late");

        gramsPerDepot(scans).saveAsTextFile(args[1] + "/grams");

        scans.filter(scan -> scan.grams() > 20_000).map(Scan::parcel).saveAsTextFile(args[1] + "/heavy");
    }

    private static JavaPairRDD<String, Long> gramsPerDepot(JavaRDD<Scan> scans) {
        JavaPairRDD<String, Long> grams = scans.mapToPair(scan -> new Tuple2<>(scan.depot(), scan.grams()));
        return grams.reduceByKey(Long::sum);
    }
}
