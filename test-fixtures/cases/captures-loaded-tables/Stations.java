package captures.loadedjava;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.spark.api.java.JavaRDD;

public class Stations {
  static class Names implements Serializable {
    private final Properties byCode = new Properties();

    Names(String file) throws IOException { byCode.load(new FileInputStream(file)); }

    String of(String code) { return byCode.getProperty(code); }
  }

  static class Index implements Serializable {
    private final Map<String, Integer> places = new HashMap<>();

    void enter(String code) { places.put(code, places.size()); }

    int of(String code) { return places.get(code); }
  }

  static Object table(JavaRDD<String> codes, String file) throws IOException {
    Properties names = new Properties();
    names.load(new FileInputStream(file));
    return codes.map(code -> names.getProperty(code.trim())); // expect: large-closure-capture
  }

  static Object settings(JavaRDD<String> codes, String file) throws IOException {
    Properties settings = new Properties();
    settings.load(new FileInputStream(file));
    return codes.map(code -> settings.getProperty("prefix") + code); // clean: large-closure-capture
  }

  static Object packed(JavaRDD<String> codes) throws IOException {
    Properties names = new Properties();
    names.load(Stations.class.getResourceAsStream("/names.properties"));
    return codes.map(code -> names.getProperty(code)); // note: large-closure-capture
  }

  static Object wrapped(JavaRDD<String> codes, String file) throws IOException {
    Names names = new Names(file);
    return codes.map(code -> names.of(code)); // expect: large-closure-capture
  }

  static Object entered(JavaRDD<String> codes, String file) throws IOException {
    Index index = new Index();
    for (String line : Files.readAllLines(Paths.get(file))) index.enter(line);
    return codes.map(code -> index.of(code)); // expect: large-closure-capture
  }

  static Object listed(JavaRDD<String> codes) {
    Index index = new Index();
    index.enter("OSL");
    return codes.map(code -> index.of(code)); // clean: large-closure-capture
  }

  static Object twice(JavaRDD<String> from, JavaRDD<String> to, String file) throws IOException {
    List<String> closed = Files.readAllLines(Paths.get(file));
    JavaRDD<String> left = from.filter(code -> closed.contains(code)); // expect: large-closure-capture
    return left.union(to.filter(code -> closed.contains(code))); // clean: large-closure-capture
  }
}
