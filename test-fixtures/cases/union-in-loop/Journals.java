package cases.unionloop;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

public class Journals {
    enum Book { SALES, PURCHASES }

    private List<String> accounts;

    public void setAccounts(List<String> accounts) {
        this.accounts = accounts;
    }

    public JavaRDD<String> configured(JavaRDD<String> all, JavaRDD<String> entries) {
        Iterator<String> each = accounts.iterator();
        while (each.hasNext()) {
            String account = each.next();
            all = all.union(entries.filter(entry -> entry.startsWith(account))); // note: union-in-loop
        }
        return all;
    }

    public JavaRDD<String> configuredFiles(JavaSparkContext sc, JavaRDD<String> all) {
        for (String account : accounts) {
            all = all.union(sc.textFile(account)); // expect: union-in-loop
        }
        return all;
    }

    public JavaRDD<String> looped(JavaSparkContext sc, List<String> days) {
        JavaRDD<String> all = null;
        for (String day : days) {
            JavaRDD<String> entries = sc.textFile(day);
            all = all == null ? entries : all.union(entries); // expect: union-in-loop
        }
        return all;
    }

    public JavaRDD<String> streamed(List<JavaRDD<String>> parts) {
        return parts.stream().reduce(JavaRDD::union).get(); // note: union-in-loop
    }

    public JavaRDD<String> helped(JavaSparkContext sc, List<String> days) {
        JavaRDD<String> all = sc.emptyRDD();
        for (int i = 0; i < days.size(); i++) {
            all = append(all, sc.textFile(days.get(i))); // expect: union-in-loop
        }
        return all;
    }

    private static JavaRDD<String> append(JavaRDD<String> all, JavaRDD<String> more) {
        return all.union(more);
    }

    public JavaRDD<String> gathered(JavaSparkContext sc, List<String> days) {
        List<JavaRDD<String>> parts = new ArrayList<>();
        for (String day : days) {
            parts.add(sc.textFile(day));
        }
        return parts.stream().reduce((one, other) -> one.union(other)).get(); // expect: union-in-loop
    }

    public Dataset<Row> tables(Dataset<Row> all, List<Dataset<Row>> parts) {
        for (Dataset<Row> part : parts) {
            all = all.union(part); // note: union-in-loop
        }
        return all;
    }

    public JavaRDD<String> quarters(JavaSparkContext sc, JavaRDD<String> all) {
        for (int quarter = 1; quarter <= 4; quarter++) {
            all = all.union(sc.textFile("journal/" + quarter)); // clean: union-in-loop
        }
        return all;
    }

    public JavaRDD<String> books(JavaSparkContext sc, JavaRDD<String> all) {
        for (Book book : Book.values()) {
            all = all.union(sc.textFile("journal/" + book)); // clean: union-in-loop
        }
        return all;
    }

    public JavaRDD<String> two(JavaRDD<String> debits, JavaRDD<String> credits) {
        List<JavaRDD<String>> parts = new ArrayList<>();
        parts.add(debits);
        parts.add(credits);
        return parts.stream().reduce(JavaRDD::union).get(); // clean: union-in-loop
    }

    public JavaRDD<String> checkpointed(JavaSparkContext sc, JavaRDD<String> all, List<String> days) {
        for (int i = 0; i < days.size(); i++) {
            all = all.union(sc.textFile(days.get(i))); // clean: union-in-loop
            if (i % 20 == 0) {
                all.checkpoint();
                all.count();
            }
        }
        return all;
    }

    public void separate(JavaSparkContext sc, JavaRDD<String> opening, List<String> days) {
        JavaRDD<String> both;
        for (String day : days) {
            both = opening.union(sc.textFile(day)); // clean: union-in-loop
            both.saveAsTextFile(day + ".out");
        }
    }

    public void afresh(JavaSparkContext sc, JavaRDD<String> opening, List<String> days) {
        for (String day : days) {
            JavaRDD<String> entries = sc.textFile(day);
            entries = entries.union(opening); // clean: union-in-loop
            entries.saveAsTextFile(day + ".out");
        }
    }

    public JavaRDD<String> years(JavaSparkContext sc, JavaRDD<String> all) {
        for (int year = 2018; year <= 2024; year++) {
            all = all.union(sc.textFile("journal/" + year)); // clean: union-in-loop
        }
        return all;
    }

    public JavaRDD<String> inParallel(JavaSparkContext sc, List<String> days) {
        return days.parallelStream().map(day -> sc.textFile(day)).reduce(JavaRDD::union).get(); // note: union-in-loop
    }
}
