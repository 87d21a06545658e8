import java.io.Serializable;

public class Engine implements Serializable {
  static ClassLoader loader;
  static boolean isTimed;
  static String home;
  private transient StringBuilder source = new StringBuilder("source");
  private String header;
  private int filled = -1;
  private int hits;

  static void configure(String settings) {
    isTimed = Boolean.parseBoolean(settings.split("=")[1]);
  }

  static String loaderName() {
    String name = "default";
    if (loader != null) {
      name = loader.getName();
    }
    return name;
  }

  static int homeLength() {
    return home.length();
  }

  String header() {
    if (header == null) {
      header = source.toString();
    }
    return header;
  }

  boolean isEmpty() {
    return size() == 0;
  }

  private int size() {
    recount();
    return filled;
  }

  private void recount() {
    filled = 0;
  }

  void hit() {
    hits++;
  }
}
