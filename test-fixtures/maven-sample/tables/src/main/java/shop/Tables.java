package shop;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public final class Tables {
    public static JavaRDD<String> sales(JavaSparkContext sc) {
        return sc.textFile("sales");
    }
}
