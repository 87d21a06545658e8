import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Places {
    static class Parser implements Function<String, Integer> {
        private final String separator;

        Parser() {
            separator = System.getProperty("separator");
        }

        @Override
        public Integer call(String line) {
            int at = line.indexOf(separator); // runs: executor
            return at;
        }
    }

    static void log(String line) {
        System.out.println(line); // runs: driver, executor
    }

    public void run(JavaSparkContext sc) {
        log("start"); // runs: driver
        JavaRDD<String> lines = sc.textFile("in");
        lines.map(new Parser()).count(); // runs: driver
        lines.foreach(Places::log);
        lines.foreach(new VoidFunction<String>() {
            @Override
            public void call(String line) {
                System.out.println(line); // runs: executor
            }
        });
        lines.take(3).forEach(line -> {
            System.out.println(line); // runs: driver
        });
    }
}
