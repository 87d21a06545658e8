package cases.unsafeholders;

import java.text.DateFormat;
import java.text.SimpleDateFormat;
import java.util.Date;

final class Calendars {
  static final Calendars INSTANCE = new Calendars();

  private final DateFormat week = new SimpleDateFormat("ww");

  String weekOf(Date date) {
    return week.format(date); // expect: shared-unsafe-object
  }

  enum Period {
    DAY("dd");

    private final DateFormat format;

    Period(String pattern) {
      format = new SimpleDateFormat(pattern);
    }

    String of(Date date) {
      return format.format(date); // expect: shared-unsafe-object
    }
  }
}
