package own.groups_java;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

public class Groups {
  static class Mean implements Serializable {
    double sum;
    long n;

    void add(double value) {
      sum += value;
      n++;
    }
  }

  static void reduced(JavaPairRDD<String, Integer> pairs, String out) {
    pairs.groupByKey().mapValues(vs -> StreamSupport.stream(vs.spliterator(), false).mapToInt(v -> v).sum()).saveAsTextFile(out); // expect: group-by-key-aggregation
    pairs.groupByKey().mapValues(vs -> Collections.max(Lists.newArrayList(vs))).saveAsTextFile(out); // expect: group-by-key-aggregation
    pairs.groupByKey().filter(t -> Iterables.size(t._2) > 1).keys().saveAsTextFile(out); // expect: group-by-key-aggregation
    pairs.groupByKey().mapToPair(t -> { // expect: group-by-key-aggregation
      int most = Integer.MIN_VALUE;
      Iterator<Integer> each = t._2().iterator();
      while (each.hasNext()) most = Math.max(most, each.next());
      return new Tuple2<>(t._1(), most);
    }).saveAsTextFile(out);
    pairs.groupByKey().mapValues(vs -> { // expect: group-by-key-aggregation
      Mean mean = new Mean();
      vs.forEach(v -> mean.add(v));
      return mean.sum / mean.n;
    }).saveAsTextFile(out);
    pairs.groupByKey().mapValues(vs -> { // expect: group-by-key-aggregation
      PriorityQueue<Integer> top = new PriorityQueue<>();
      for (int v : vs) {
        top.add(v);
        if (top.size() > 3) top.poll();
      }
      return new ArrayList<>(top);
    }).saveAsTextFile(out);
    pairs.groupByKey().mapValues(vs -> { // expect: group-by-key-aggregation
      List<Integer> all = new ArrayList<>();
      vs.forEach(all::add);
      all.sort(Comparator.reverseOrder());
      return new ArrayList<>(all.subList(0, Math.min(3, all.size())));
    }).saveAsTextFile(out);
    pairs.groupByKey().foreach(t -> { // expect: group-by-key-aggregation
      long[] total = {0};
      t._2().forEach(v -> total[0] += v);
      System.out.println(t._1() + total[0]);
    });
    pairs.groupByKey().mapValues(vs -> vs.spliterator().getExactSizeIfKnown()).saveAsTextFile(out); // expect: group-by-key-aggregation
  }

  static void whole(JavaPairRDD<String, Integer> pairs, String out) {
    pairs.groupByKey().mapValues(vs -> { // clean: group-by-key-aggregation
      String text = "";
      for (int v : vs) text += v;
      return text;
    }).saveAsTextFile(out);
    pairs.groupByKey().mapValues(vs -> { // clean: group-by-key-aggregation
      int previous = 0;
      int rises = 0;
      for (int v : vs) {
        if (v > previous) rises++;
        previous = v;
      }
      return rises;
    }).saveAsTextFile(out);
    pairs.groupByKey().flatMapValues(vs -> { // clean: group-by-key-aggregation
      double sum = 0;
      for (int v : vs) sum += v;
      List<Double> shares = new ArrayList<>();
      for (int v : vs) shares.add(v / sum);
      return shares.iterator();
    }).saveAsTextFile(out);
    pairs.groupByKey().foreach(t -> { // clean: group-by-key-aggregation
      int n = 0;
      for (int v : t._2()) {
        System.out.println(v);
        n++;
      }
    });
    pairs.groupByKey().mapValues(vs -> { // clean: group-by-key-aggregation
      List<Integer> all = Lists.newArrayList(vs);
      Collections.sort(all);
      return all.subList(all.size() / 4, all.size()).size();
    }).saveAsTextFile(out);
    JavaPairRDD<String, Iterable<Integer>> both = pairs.groupByKey().cache(); // clean: group-by-key-aggregation
    both.mapValues(Iterables::size).saveAsTextFile(out);
    both.join(pairs).saveAsTextFile(out);
  }
}
