package cases.reusedrecords;

import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.mapred.AvroInputFormat;
import org.apache.avro.mapred.AvroWrapper;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

public class Tolls {
  private static JavaPairRDD<Text, IntWritable> read(JavaSparkContext sc, String path) {
    return sc.sequenceFile(path, Text.class, IntWritable.class);
  }

  static void faults(JavaSparkContext sc, String path) {
    read(sc, path).cache(); // expect: reused-hadoop-record
    read(sc, path).values().persist(StorageLevel.MEMORY_AND_DISK()); // expect: reused-hadoop-record
    read(sc, path).map(Tuple2::_1).collect(); // expect: reused-hadoop-record
    read(sc, path).mapValues(IntWritable::get).reduceByKey(Integer::sum); // expect: reused-hadoop-record
    read(sc, path).sortByKey(); // expect: reused-hadoop-record
    read(sc, path).groupByKey(); // note: reused-hadoop-record
  }

  static void sound(JavaSparkContext sc, String path, StorageLevel level) {
    read(sc, path).persist(StorageLevel.MEMORY_ONLY_SER()).collect(); // clean: reused-hadoop-record
    read(sc, path).persist(level); // clean: reused-hadoop-record
    read(sc, path).map(pair -> new Text(pair._1())).cache(); // clean: reused-hadoop-record
    read(sc, path).mapToPair(pair -> new Tuple2<>(pair._1().toString(), pair._2().get())).cache(); // clean: reused-hadoop-record
    read(sc, path).take(1); // clean: reused-hadoop-record
    read(sc, path).count(); // clean: reused-hadoop-record
  }

  @SuppressWarnings("unchecked")
  static void avro(JavaSparkContext sc, String path) {
    JavaPairRDD<AvroWrapper<GenericRecord>, NullWritable> pairs = sc.hadoopFile(path, AvroInputFormat.class, AvroWrapper.class, NullWritable.class);
    JavaRDD<GenericRecord> passes = pairs.map(pair -> pair._1().datum());
    passes.collect(); // expect: reused-hadoop-record
    passes.map(pass -> GenericData.get().deepCopy(pass.getSchema(), pass)).collect(); // clean: reused-hadoop-record
    pairs.values().cache(); // clean: reused-hadoop-record
  }
}
