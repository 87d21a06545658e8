import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Origins {
    static class Holder {
        private final JavaRDD<String> data;

        Holder(JavaRDD<String> data) {
            this.data = data;
        }

        JavaRDD<String> data() {
            return data;
        }
    }

    public void run(JavaSparkContext sc, JavaRDD<String> outside, boolean flag) {
        JavaRDD<String> read = sc.textFile("in");
        JavaRDD<String> made = sc.parallelize(List.of("a"));
        JavaRDD<String> passed = outside; // origin: outside
        JavaRDD<String> either = flag ? read : made; // origin: parallelize, textFile
        Holder one = new Holder(read);
        Holder other = new Holder(made);
        Object alias = one; // origin: new Holder
        JavaRDD<String> first = one.data(); // origin: textFile
        JavaRDD<String> second = other.data(); // origin: parallelize
        JavaRDD<String> current = read;
        JavaRDD<String> before = current; // origin: textFile
        if (flag) {
            current = made;
        } else {
            current = read.distinct();
        }
        JavaRDD<String> after = current; // origin: distinct, parallelize
        for (JavaRDD<String> each : List.of(read, made)) {
            JavaRDD<String> element = each; // origin: parallelize, textFile
        }
    }
}
