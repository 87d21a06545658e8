package idioms.sqlset;

import java.util.*;
import org.apache.spark.*;
import org.apache.spark.api.java.*;
import org.apache.spark.api.java.function.*;
import org.apache.spark.sql.*;
import org.apache.spark.sql.expressions.*;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import static org.apache.spark.sql.functions.*;

public class Sets {
  static void tune(SparkSession spark) {
    spark.sql("SET spark.sql.shuffle.partition=400"); // expect: unknown-config-key
    spark.sql("set hive.exec.dynamic.partition.mode=nonstrict"); // clean: unknown-config-key
    spark.conf().set("spark.sql.sources.partitionOverwriteMode", "dynamc"); // expect: invalid-config-value
    spark.conf().set("spark.sql.legacy.timeParserPolicy", "legacy"); // clean: invalid-config-value
    spark.conf().set("spark.sql.shuffle.partitions", "auto"); // expect: invalid-config-value
    spark.conf().set("spark.sql.files.maxPartitionBytes", 128 * 1024 * 1024); // clean: invalid-config-value
    spark.conf().set("spark.sql.autoBroadcastJoinThreshold", "1.5GB"); // expect: invalid-config-value
    spark.conf().set("spark.sql.shuffle.partitions", 0); // expect: invalid-config-value
  }
}
