package paths.fixedjava;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Serializable;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.LongAccumulator;

public class Tickets {
  enum Place { COUNTER, TRAIN }

  static final boolean TRACING = false;
  static String a, b, c, d, e, f, g, h, i, j;
  static int traced;

  static String early(String ticket, boolean plain) {
    if (plain) {
      return ticket;
    }
    return ticket + a; // clean: driver-only-initialization
  }

  static String relayed(String ticket, boolean stamped) { return early(ticket, !stamped); }

  static String prefixed(String ticket, String prefix) {
    return prefix != null ? prefix + ticket + b : ticket; // clean: driver-only-initialization
  }

  static String sold(String ticket, Place place) {
    switch (place) {
      case COUNTER:
        return ticket + c; // clean: driver-only-initialization
      default:
        return place == Place.COUNTER ? d : ticket; // clean: driver-only-initialization
    }
  }

  static String fallen(String ticket, Place place) {
    switch (place) {
      case COUNTER:
        ticket = ticket.trim();
      case TRAIN:
        return ticket + e; // expect: driver-only-initialization
      default:
        return ticket;
    }
  }

  static String both(String ticket, boolean stamped) {
    return stamped ? ticket + f : ticket; // expect: driver-only-initialization
  }

  static long looked(String ticket, JavaSparkContext sc, Optional<JavaSparkContext> spare) {
    spare.ifPresent(other -> other.textFile(ticket).count());
    return sc == null ? 0 : sc.textFile(ticket).count();
  }

  static class Stamp implements Function<String, String> {
    private final boolean dated;

    Stamp(boolean dated) { this.dated = dated; }

    public String call(String ticket) { return dated ? ticket + g : ticket; } // clean: driver-only-initialization
  }

  static class Flags implements Serializable {
    boolean loud = false;
  }

  static class Punch implements Serializable {
    private final transient String inspector;
    private final int holes;

    Punch(String inspector, int holes) {
      this.inspector = inspector;
      this.holes = holes;
    }

    Punch again() { return new Punch(inspector, holes + 1); } // clean: driver-only-initialization
  }

  static class Signed implements Serializable {
    private final transient String inspector;

    Signed(String inspector) { this.inspector = inspector; }

    Signed again() { return new Signed(inspector); } // expect: driver-only-initialization

    int width() { return inspector.length(); }
  }

  static int fare(String ticket) throws Exception {
    if (ticket.isEmpty()) {
      String shown = new ObjectMapper().writeValueAsString(ticket);
      throw new IllegalStateException(shown);
    }
    return ticket.length();
  }

  public static void run(JavaSparkContext sc, Flags flags, String[] args) {
    a = args[0]; b = args[0]; c = args[0]; d = args[0]; e = args[0];
    f = args[0]; g = args[0]; h = args[0]; i = args[0]; j = args[0];
    JavaRDD<String> tickets = sc.textFile(args[1]);
    tickets.map(t -> relayed(t, false) + prefixed(t, null) + sold(t, Place.TRAIN));
    tickets.map(t -> fallen(t, Place.COUNTER));
    tickets.map(t -> both(t, false) + both(t, true));
    tickets.map(t -> looked(t, null, Optional.empty())); // clean: driver-api-in-closure
    tickets.map(new Stamp(false));
    tickets.map(t -> flags.loud ? t + h : t); // expect: driver-only-initialization
    tickets.map(t -> TRACING && t.equals(i)); // clean: driver-only-initialization
    tickets.map(t -> t + j); // expect: driver-only-initialization
    tickets.filter(t -> t.equals(j)); // clean: driver-only-initialization
    tickets.foreach(t -> { if (TRACING) traced++; }); // clean: closure-mutates-driver-state
    System.out.println(traced);
    Punch punch = new Punch(args[2], 0);
    tickets.map(t -> punch.again().holes);
    Signed signed = new Signed(args[2]);
    tickets.map(t -> signed.again().width());
    tickets.map(t -> fare(t)); // clean: per-record-resource
  }

  public static String counted(JavaSparkContext sc, String in, String out) {
    LongAccumulator torn = sc.sc().longAccumulator("torn");
    JavaRDD<String> tickets = sc.textFile(in).map(t -> { torn.add(1); return t; }); // expect: accumulator-in-transformation
    long all = tickets.count();
    String sample = tickets.first();
    tickets.saveAsTextFile(out);
    return all + sample + torn.value();
  }
}
