package cases.jdbcsingle;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public class Shelves {
    public Dataset<Row> unsplit(SparkSession spark, String url, String table) {
        return spark.read().format("jdbc").option("url", url).option("dbtable", table).option("numPartitions", 16).load(); // expect: jdbc-single-partition
    }

    public Dataset<Row> split(SparkSession spark, String url) {
        return spark.read().format("jdbc").option("url", url).option("dbtable", "shelves")
                .option("partitionColumn", "id").option("lowerBound", 0).option("upperBound", 9000)
                .option("numPartitions", 16).load(); // clean: jdbc-single-partition
    }

    public Dataset<Row> one(SparkSession spark, String url) {
        return spark.read().format("jdbc").option("url", url).option("dbtable", "shelves").option("numPartitions", "1").load(); // clean: jdbc-single-partition
    }

    public void written(Dataset<Row> shelves, String url) {
        shelves.write().format("jdbc").option("url", url).option("dbtable", "shelves").option("numPartitions", 16).save(); // clean: jdbc-single-partition
    }
}
