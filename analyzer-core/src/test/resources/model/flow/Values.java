import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.*;
import scala.Tuple2;

class Values {
    static final int WIDTH = 8;
    static final String ROOT = "/data";

    static int twice(int n) {
        return n * 2;
    }

    public void constants(int given, boolean flag) {
        int product = WIDTH * 4 + 1; // value: 33
        int quotient = 7 / 2; // value: 3
        int cut = (int) 2.9; // value: 2
        double half = (double) 7 / 2; // value: 3.5
        long large = 1_000L * 1_000; // value: 1000000
        int hex = 0x10; // value: 16
        int helped = twice(WIDTH); // value: 16
        String path = ROOT + "/part-" + WIDTH; // value: "/data/part-8"
        int open = given + 1; // value: unknown
        int differing = flag ? 1 : 2; // value: unknown
        int counter = 0;
        for (int i = 0; i < given; i++) {
            counter++;
        }
        int counted = counter; // value: unknown
    }
}
