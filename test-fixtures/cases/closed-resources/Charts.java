package cases.closedresources;

import java.io.*;
import java.nio.file.*;
import java.sql.*;
import java.util.Iterator;
import java.util.stream.*;
import org.apache.spark.api.java.JavaRDD;

public class Charts {
  static void faults(JavaRDD<String> names, String url) {
    names.flatMap(name -> {
      try (Stream<String> lines = Files.lines(Paths.get(name))) { // expect: closed-before-read
        return lines.map(String::trim).iterator();
      }
    }).count();
    names.mapPartitions(part -> {
      Connection db = DriverManager.getConnection(url);
      try {
        return new Iterator<String>() {
          public boolean hasNext() {
            return part.hasNext();
          }

          public String next() {
            try {
              return part.next() + db.createStatement().execute("select 1");
            } catch (SQLException e) {
              throw new IllegalStateException(e);
            }
          }
        };
      } finally {
        if (db != null) db.close(); // expect: closed-before-read
      }
    }).count();
  }

  static void lookAlikes(JavaRDD<String> names, boolean streams) {
    names.flatMap(name -> {
      try (BufferedReader reader = new BufferedReader(new FileReader(name))) { // clean: closed-before-read
        return reader.lines().collect(Collectors.toList()).iterator();
      }
    }).count();
    names.flatMap(name -> {
      try {
        BufferedReader reader = new BufferedReader(new FileReader(name)); // clean: closed-before-read
        return reader.lines().iterator();
      } finally {
        System.out.println(name);
      }
    }).count();
    names.flatMap(name -> {
      BufferedReader reader = new BufferedReader(new FileReader(name));
      if (streams) return reader.lines().iterator();
      reader.close(); // clean: closed-before-read
      return Stream.of(name).iterator();
    }).count();
  }
}
