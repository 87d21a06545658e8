import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Captured implements java.io.Serializable {
    static final List<String> NAMES = new ArrayList<>();

    private final List<String> seen = new ArrayList<>();
    private final transient List<String> scratch = new ArrayList<>();

    boolean isSeen(String line) {
        return seen.contains(line);
    }

    public void run(JavaSparkContext sc, JavaRDD<String> lines, Set<String> words) {
        lines.map(String::trim); // captures: none
        lines.filter(line -> NAMES.contains(line)); // captures: none
        lines.filter(line -> words.contains(line)); // captures: words
        lines.filter(words::contains); // captures: words
        lines.filter(line -> isSeen(line)); // captures: seen, this
        lines.filter(line -> scratch.contains(line)); // captures: seen, this
        Broadcast<Set<String>> handle = sc.broadcast(words);
        lines.filter(line -> handle.value().contains(line)); // captures: handle
        // An anonymous class holds its enclosing instance, used or not.
        lines.map(new Function<String, String>() { // captures: seen, this
            @Override
            public String call(String line) {
                return line;
            }
        });
    }
}
