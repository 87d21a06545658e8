package idioms.singletoninit;

import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;

public class Main {
  private static String env = "dev";
  private static final Map<String, String> ALIASES = new HashMap<>();
  static { ALIASES.put("a", "b"); }
  public static void main(String[] a) {
    env = a[0];
    Registry.get().setRegion(a[1]);
    var r = new JavaSparkContext().textFile(a[2]);
    r.map(s -> env + s).count(); // expect: driver-only-initialization
    r.map(s -> Registry.get().region() + s).count(); // expect: driver-only-initialization
    r.map(ALIASES::get).count(); // clean: driver-only-initialization
    String e = env;
    r.map(s -> e + s).count(); // clean: driver-only-initialization
  }
}
