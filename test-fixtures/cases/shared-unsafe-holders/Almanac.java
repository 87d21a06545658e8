package cases.unsafeholders;

import java.text.DateFormat;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.util.Date;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;

public class Almanac {
  private static final DateFormat[] KNOWN = {new SimpleDateFormat("yyyy"), new SimpleDateFormat("yy")};
  private static final DateFormat YEAR = new SimpleDateFormat("yyyy");
  private static final Month MONTH = new Month();

  static class Month implements Function<Date, String> {
    private final DateFormat format = new SimpleDateFormat("MM");

    @Override
    public String call(Date date) {
      return format.format(date); // clean: shared-unsafe-object
    }
  }

  void shared(JavaRDD<Date> dates, JavaRDD<String> lines) {
    dates.map(date -> Calendars.INSTANCE.weekOf(date));
    dates.map(date -> Calendars.Period.DAY.of(date));
    lines.filter(line -> {
      for (DateFormat format : KNOWN) {
        if (format.parse(line, new ParsePosition(0)) != null) { // expect: shared-unsafe-object
          return true;
        }
      }
      return false;
    });
  }

  void copied(JavaRDD<Date> dates, JavaRDD<String> lines) {
    dates.map(MONTH); // clean: shared-unsafe-object
    dates.map(MONTH::call); // clean: shared-unsafe-object
    lines.map(YEAR::parse); // clean: shared-unsafe-object
  }
}
