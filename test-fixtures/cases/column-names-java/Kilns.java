package cases.columnnamesjava;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

public class Kilns {
    public static class Firing implements Serializable {
        private String kiln;
        private String glaze;

        public String getKiln() { return kiln; }
        public void setKiln(String kiln) { this.kiln = kiln; }
        public String getGlaze() { return glaze; }
        public void setGlaze(String glaze) { this.glaze = glaze; }
    }

    static void beans(SparkSession spark, List<Firing> firings, Dataset<Row> log) {
        Dataset<Row> planned = spark.createDataFrame(firings, Firing.class);
        planned.select("kiln", "heat").show(); // expect: unknown-column
        planned.select("Kiln", "glaze").show(); // clean: unknown-column
        planned.union(log.select("kiln", "glaze")).show(); // expect: union-column-order
        planned.union(log.select("glaze", "kiln")).show(); // clean: union-column-order
        planned.unionByName(log.select("kiln", "glaze")).show(); // clean: union-column-order, unknown-column
        planned.unionByName(log.select("kiln", "heat")).show(); // expect: unknown-column
        planned.union(log).show(); // clean: union-column-order
    }

    static void structs(SparkSession spark, List<Row> rows, String[] wanted) {
        List<StructField> fields = new ArrayList<>();
        fields.add(DataTypes.createStructField("kiln", DataTypes.StringType, true));
        fields.add(DataTypes.createStructField("heat", DataTypes.IntegerType, true));
        Dataset<Row> listed = spark.createDataFrame(rows, DataTypes.createStructType(fields));
        listed.withColumn("hot", expr("haet > 900")).show(); // expect: unknown-column
        listed.selectExpr("transform(array(heat), h -> h + 1)").show(); // clean: unknown-column
        listed.selectExpr(wanted).select("glaze").show(); // clean: unknown-column
        Dataset<Row> added = spark.createDataFrame(rows, new StructType().add("kiln", "string").add("site", "string"));
        listed.as("l").join(added.as("a"), col("l.kiln").equalTo(col("a.kiln"))).select("l.site").show(); // expect: unknown-column
        listed.as("l").join(added.as("a"), "kiln").select("a.kiln", "a.site").show(); // clean: unknown-column
    }
}
