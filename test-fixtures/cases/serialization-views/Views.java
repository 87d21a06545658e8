package own.serialization_views;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

public class Views {
  static class Copying extends HashMap<String, String> {
    @Override
    public Set<String> keySet() {
      return new HashSet<>(super.keySet());
    }
  }

  static void views(JavaRDD<String> ids, JavaPairRDD<String, Integer> ranks, List<String> names) {
    Set<String> ranked = ranks.collectAsMap().keySet();
    ids.filter(id -> ranked.contains(id)).count(); // expect: non-serializable-capture
    Map<Integer, List<String>> byLength = names.stream().collect(Collectors.groupingBy(String::length));
    Collection<List<String>> groups = byLength.values();
    ids.map(id -> groups.size()).count(); // expect: non-serializable-capture
    List<String> firstTwo = Arrays.asList("a", "b", "c").subList(0, 2);
    ids.filter(firstTwo::contains).count(); // expect: non-serializable-capture
    List<String> copied = new ArrayList<>(firstTwo);
    ids.filter(id -> copied.contains(id)).count(); // clean: non-serializable-capture
    Set<String> concurrent = new ConcurrentHashMap<String, String>().keySet();
    ids.filter(id -> concurrent.contains(id)).count(); // clean: non-serializable-capture
    Set<String> overridden = new Copying().keySet();
    ids.filter(id -> overridden.contains(id)).count(); // clean: non-serializable-capture
  }

  static void entries(JavaRDD<String> ids) {
    TreeMap<String, String> prefixes = new TreeMap<>();
    prefixes.put("a", "b");
    prefixes.entrySet().forEach(entry -> ids.map(id -> entry.getValue()).count()); // expect: non-serializable-capture
    Map.Entry<String, String> next = prefixes.entrySet().iterator().next();
    ids.map(id -> next.getKey()).count(); // expect: non-serializable-capture
    Map.Entry<String, String> snapshot = prefixes.firstEntry();
    ids.map(id -> snapshot.getKey()).count(); // clean: non-serializable-capture
    for (Map.Entry<String, String> entry : prefixes.entrySet()) {
      Map.Entry<String, String> copy = new AbstractMap.SimpleEntry<>(entry);
      ids.map(id -> copy.getKey()).count(); // clean: non-serializable-capture
    }
  }
}
