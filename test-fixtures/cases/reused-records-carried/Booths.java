package cases.carriedrecords;

import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class Booths {
  void run(JavaSparkContext sc, String path) {
    JavaPairRDD<Text, IntWritable> read = sc.sequenceFile(path, Text.class, IntWritable.class);
    read.values().reduce((a, b) -> a.get() > b.get() ? a : b); // expect: reused-hadoop-record
    read.values().map(IntWritable::get).reduce(Math::max); // clean: reused-hadoop-record
    System.out.println(read.collect().size()); // clean: reused-hadoop-record
    read.foreachPartition(part -> {
      List<Text> gates = new ArrayList<>();
      List<String> names = new ArrayList<>();
      while (part.hasNext()) {
        Text gate = part.next()._1();
        gates.add(gate); // expect: reused-hadoop-record
        names.add(gate.toString()); // clean: reused-hadoop-record
      }
      System.out.println(gates + " " + names);
    });
  }
}
