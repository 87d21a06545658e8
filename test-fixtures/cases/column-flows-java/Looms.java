package cases.columnflowsjava;

import static org.apache.spark.sql.functions.lit;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

class Looms {
    Dataset<Row> padded(Dataset<Row> looms) {
        Dataset<Row> rows = looms.select("loom");
        for (String name : List.of("warp", "weft")) {
            rows = rows.withColumn(name, lit(0));
        }
        rows.select("warp", "weft"); // clean: unknown-column
        return rows.select("yarn"); // expect: unknown-column
    }

    Dataset<Row> paddedFromElsewhere(Dataset<Row> looms, String more) {
        Dataset<Row> rows = looms.select("loom");
        List<String> names = new ArrayList<>(List.of("warp"));
        names.add(more);
        for (String name : names) {
            rows = rows.withColumn(name, lit(0));
        }
        return rows.select("yarn"); // clean: unknown-column
    }

    Dataset<Row> joinedInLoop(Dataset<Row> looms, List<Dataset<Row>> others) {
        Dataset<Row> rows = looms.select("loom");
        for (Dataset<Row> other : others) {
            rows = rows.join(other, "loom");
        }
        return rows.select("yarn"); // clean: unknown-column
    }

    Dataset<Row> declared(SparkSession spark, List<Row> data) {
        List<StructField> fields = new ArrayList<>();
        for (String name : List.of("warp", "weft")) {
            fields.add(DataTypes.createStructField(name, DataTypes.StringType, true));
        }
        Dataset<Row> rows = spark.createDataFrame(data, DataTypes.createStructType(fields));
        rows.select("weft"); // clean: unknown-column
        return rows.select("yarn"); // expect: unknown-column
    }

    Dataset<Row> paired(SparkSession spark) {
        Dataset<Row> pairs = spark.emptyDataset(Encoders.tuple(Encoders.STRING(), Encoders.LONG())).toDF();
        pairs.select("_2"); // clean: unknown-column
        return pairs.select("_3"); // expect: unknown-column
    }
}
