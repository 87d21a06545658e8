import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction;

public class Workers {
  static class Server {}

  static class Options {}

  static class CsvOptions extends Options implements Serializable {
    String separator = ",";
  }

  static class Worker implements Serializable {
    Server server;

    Worker() {}

    Worker(Server server) {
      this.server = server;
    }
  }

  static class Remote extends Worker implements VoidFunction<String> {
    Remote() {}

    public void call(String line) {}
  }

  static class Attached extends Worker implements VoidFunction<String> {
    Attached() {
      super(new Server());
    }

    public void call(String line) {}
  }

  static void run(JavaRDD<String> lines, boolean isCsv) {
    lines.foreach(new Remote()); // clean: non-serializable-capture
    lines.foreach(new Attached()); // expect: non-serializable-capture
    Options options = isCsv ? new CsvOptions() : new Options();
    if (isCsv) {
      CsvOptions csv = (CsvOptions) options;
      lines.foreach(line -> line.split(csv.separator)); // clean: non-serializable-capture
    }
  }
}
