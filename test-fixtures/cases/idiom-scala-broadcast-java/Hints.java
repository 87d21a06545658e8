package idioms.scalabroadcastjava;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

public class Hints {
  static <T> Broadcast<T> share(JavaSparkContext sc, T v) { return sc.broadcast(v); } // expect: broadcast-of-rdd
  static Object a(JavaSparkContext sc) { return share(sc, sc.textFile("/i")); }
  static Object b(SparkSession s) { return s.sparkContext().broadcast(s.table("t"), scala.reflect.ClassTag$.MODULE$.apply(Dataset.class)); } // expect: broadcast-of-rdd
  static Object c(JavaSparkContext sc) { return sc.broadcast(sc.textFile("/i").count()); } // clean: broadcast-of-rdd
}
