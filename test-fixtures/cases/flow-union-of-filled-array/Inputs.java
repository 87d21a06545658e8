package own.flow_union_of_filled_array;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

public class Inputs {
  @SuppressWarnings("unchecked")
  static Object all(JavaSparkContext sc, String[] paths) {
    JavaRDD<String>[] parts = new JavaRDD[paths.length];
    for (int i = 0; i < paths.length; i++) parts[i] = sc.textFile(paths[i]);
    return sc.union(parts).collect(); // expect: unbounded-collect
  }

  @SuppressWarnings("unchecked")
  static Object listed(JavaSparkContext sc, String[] words) {
    JavaRDD<String>[] parts = new JavaRDD[words.length];
    for (int i = 0; i < words.length; i++) parts[i] = sc.parallelize(List.of(words[i]));
    return sc.union(parts).collect(); // clean: unbounded-collect
  }
}
