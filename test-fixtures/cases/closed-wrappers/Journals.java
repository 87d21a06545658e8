package cases.closedwrappers;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileReader;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Scanner;
import org.apache.commons.io.IOUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.input.PortableDataStream;

public class Journals {
  JavaRDD<String> words(JavaRDD<String> files) {
    return files.flatMap(file -> {
      try (Scanner words = new Scanner(new File(file))) { // expect: closed-before-read
        return words;
      }
    });
  }

  JavaRDD<String> wrapped(JavaRDD<PortableDataStream> files) {
    return files.flatMap(file -> {
      try (DataInputStream in = file.open()) { // expect: closed-before-read
        return new BufferedReader(new InputStreamReader(in)).lines().skip(1).iterator();
      }
    });
  }

  JavaRDD<String> wrappedMemory(JavaRDD<byte[]> texts) {
    return texts.flatMap(text -> {
      try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(text))) { // clean: closed-before-read
        return new BufferedReader(new InputStreamReader(in)).lines().iterator();
      }
    });
  }

  JavaRDD<String> byLibrary(JavaRDD<String> files) {
    return files.flatMap(file -> {
      try (Reader in = new FileReader(file)) { // expect: closed-before-read
        return IOUtils.lineIterator(in);
      }
    });
  }

  JavaRDD<String> readFirstByLibrary(JavaRDD<String> files) {
    return files.flatMap(file -> {
      try (Reader in = new FileReader(file)) { // clean: closed-before-read
        return IOUtils.readLines(in).iterator();
      }
    });
  }
}
