package cases.jobperkey;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import scala.Tuple2;

public class Orchards {
    private static List<String> kinds(Dataset<Row> trees) {
        return trees.select("kind").distinct().as(Encoders.STRING()).collectAsList();
    }

    private static void save(Dataset<Row> trees, String kind) {
        trees.filter(trees.col("kind").equalTo(kind)).write().parquet("trees/" + kind);
    }

    public void helped(SparkSession spark, String in) {
        Dataset<Row> trees = spark.read().csv(in); // clean: uncached-reuse
        for (String kind : kinds(trees)) {
            save(trees, kind); // expect: job-per-key
        }
    }

    public Map<String, Long> collected(Dataset<Row> trees) {
        return kinds(trees).stream()
                .collect(Collectors.toMap(kind -> kind, kind -> trees.where("kind = '" + kind + "'").count())); // expect: job-per-key
    }

    public void copied(Dataset<Row> trees) {
        List<String> names = new ArrayList<>();
        for (Row row : trees.select("kind").distinct().collectAsList()) {
            names.add(row.getString(0));
        }
        names.forEach(name -> System.out.println(trees.filter(col("kind").equalTo(name)).count())); // expect: job-per-key
    }

    public void indexed(JavaPairRDD<String, Long> yields) {
        List<String> plots = yields.keys().distinct().collect();
        for (int i = 0; i < plots.size(); i++) {
            String plot = plots.get(i);
            yields.filter(pair -> pair._1().equals(plot)).saveAsTextFile("plots/" + plot); // expect: job-per-key
        }
    }

    public void iterated(JavaPairRDD<String, Long> yields) {
        Iterator<String> plots = yields.countByKey().keySet().iterator();
        while (plots.hasNext()) {
            String plot = plots.next();
            JavaPairRDD<String, Long> own = yields.filter(new Function<Tuple2<String, Long>, Boolean>() {
                @Override
                public Boolean call(Tuple2<String, Long> pair) {
                    return plot.equals(pair._1());
                }
            });
            System.out.println(own.values().reduce(Long::sum)); // expect: job-per-key
        }
    }

    public void fields(Dataset<Row> trees) {
        for (StructField field : trees.schema().fields()) {
            System.out.println(trees.agg(max(field.name())).first()); // expect: job-per-key
        }
    }

    public List<Long> streamed(Dataset<Row> trees) {
        return Arrays.stream(trees.columns())
                .map(name -> trees.select(name).distinct().count()) // expect: job-per-key
                .collect(Collectors.toList());
    }

    public String firstFull(Dataset<Row> trees) {
        for (String name : Arrays.asList(trees.columns())) {
            if (trees.filter(col(name).isNull()).count() == 0) { // note: job-per-key
                return name;
            }
        }
        return "";
    }

    public void named(Dataset<Row> trees) {
        for (String name : trees.columns()) {
            if (name.equals("height")) {
                System.out.println(trees.agg(max(name)).first()); // note: job-per-key
            }
        }
    }

    public void listed(Dataset<Row> trees) {
        for (String kind : Arrays.asList("pear", "plum")) {
            save(trees, kind); // clean: job-per-key
        }
    }

    public void firstFew(Dataset<Row> trees) {
        for (String kind : kinds(trees).subList(0, 2)) {
            save(trees, kind); // clean: job-per-key
        }
    }

    public void ownTables(SparkSession spark, Dataset<Row> trees) {
        for (String kind : kinds(trees)) {
            save(spark.table(kind), kind); // clean: job-per-key
        }
    }

    public void printed(Dataset<Row> trees) {
        for (Row row : trees.groupBy("kind").count().collectAsList()) {
            System.out.println(row); // clean: job-per-key
        }
    }

    public long trimmed(Dataset<Row> trees) {
        Dataset<Row> whole = trees;
        for (String name : trees.columns()) {
            whole = whole.filter(col(name).isNotNull());
        }
        return whole.count(); // clean: job-per-key
    }

    public void rounds(Dataset<Row> trees, int rounds) {
        for (int round = 0; round < rounds; round++) {
            System.out.println(trees.filter(col("age").equalTo(round)).count()); // clean: job-per-key
        }
    }
}
