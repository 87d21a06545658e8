package skewdefaultbyreturn;

import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

class Visits {
    static String userOf(String line) {
        if (line.isEmpty()) {
            return "anonymous";
        }
        return line.trim();
    }

    void byUser(JavaRDD<String> lines) {
        lines.mapToPair(line -> new Tuple2<>(userOf(line), line)).groupByKey().saveAsTextFile("out"); // note: skewed-key
    }
}
