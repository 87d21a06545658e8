package cases.sharedunsafe;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.DateFormat;
import java.text.SimpleDateFormat;
import java.util.Calendar;
import java.util.Date;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.spark.api.java.JavaRDD;

public class Badges {
  private static final DateFormat DAY = new SimpleDateFormat("yyyy-MM-dd");
  private static final SimpleDateFormat HOUR = new SimpleDateFormat("HH");
  private static final Calendar CLOCK = Calendar.getInstance();
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final Matcher MATCHER = DIGITS.matcher("");
  private static final DocumentBuilderFactory XML = DocumentBuilderFactory.newInstance();
  private static final ThreadLocal<DateFormat> OWN = ThreadLocal.withInitial(() -> new SimpleDateFormat("HH"));
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final MessageDigest DIGEST;

  static {
    try {
      DIGEST = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException absent) {
      throw new IllegalStateException(absent);
    }
  }

  private static Date read(DateFormat format, String text) throws Exception {
    return format.parse(text); // expect: shared-unsafe-object
  }

  static void faults(JavaRDD<String> lines, JavaRDD<Date> dates) {
    lines.map(line -> read(DAY, line)).count();
    lines.map(line -> DIGEST.digest(line.getBytes())).count(); // expect: shared-unsafe-object
    lines.filter(line -> MATCHER.reset(line).matches()).count(); // expect: shared-unsafe-object
    lines.foreach(line -> XML.newDocumentBuilder()); // expect: shared-unsafe-object
    dates.foreach(date -> CLOCK.setTime(date)); // expect: shared-unsafe-object
  }

  private static synchronized String inTurn(Date date) {
    return HOUR.format(date); // clean: shared-unsafe-object
  }

  private static String underLock(Date date) {
    LOCK.lock();
    try {
      return HOUR.format(date); // clean: shared-unsafe-object
    } finally {
      LOCK.unlock();
    }
  }

  static void sound(JavaRDD<String> lines, JavaRDD<Date> dates) {
    dates.map(Badges::inTurn).count();
    dates.map(Badges::underLock).count();
    dates.map(date -> { synchronized (HOUR) { return HOUR.format(date); } }).count(); // clean: shared-unsafe-object
    dates.map(date -> OWN.get().format(date)).count(); // clean: shared-unsafe-object
    dates.map(date -> ((DateFormat) HOUR.clone()).format(date)).count(); // clean: shared-unsafe-object
    dates.map(HOUR::format).count(); // clean: shared-unsafe-object
    dates.coalesce(1).map(date -> HOUR.format(date)).count(); // clean: shared-unsafe-object
    lines.filter(line -> DIGITS.matcher(line).find()).count(); // clean: shared-unsafe-object
    System.out.println(HOUR.format(new Date())); // clean: shared-unsafe-object
  }
}
