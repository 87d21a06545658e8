package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.Alert;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Advice that is followed to the letter must leave the job's result as it is. */
class ShuffleAdviceTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t.orderBy(col("at").desc).dropDuplicates("id").show() | row_number
            t.orderBy(desc("at")).repartition(col("id")).dropDuplicates("id").show() | row_number
            t.orderBy("id", "at").groupBy("id").agg(first("v")).show() | max_by
            t.orderBy("at").groupBy("id").agg(sum("v"), collect_list("v").as("all")).show() | sort_array
            """)
    void movesTheOrderIntoTheAggregate(String code, String advised) throws IOException {
        assertThat(only("order-lost-in-aggregate", code).advice())
                .contains(advised)
                .doesNotContainIgnoringCase("remove");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t.orderBy("at").groupBy("id").agg(theirs).show() | max_by
            r.sortBy(_._2).groupByKey().count() | sort each group
            """)
    void neverRemovesASortThatALaterStepReliesOn(String code, String advised) throws IOException {
        assertThat(only("redundant-shuffle", code).advice()).contains(advised).doesNotContainIgnoringCase("remove");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t.orderBy(col(\"id\").asc).dropDuplicates(\"id\").show()",
                "t.orderBy(\"id\").dropDuplicates(Seq(\"id\", \"v\")).show()",
                "t.orderBy(\"at\").distinct().show()",
                "t.orderBy(\"at\").groupBy(\"id\").agg(sum(\"v\").as(\"all\")).show()"
            })
    void letsASortGoThatDecidesNothing(String code) throws IOException {
        assertThat(only("redundant-shuffle", code).advice()).contains("remove");
    }

    @Test
    void keepsTheShuffleThatPrecedesACoalesce() throws IOException {
        assertThat(only("redundant-shuffle", "r.repartition(64).coalesce(4).count()")
                        .advice())
                .contains("remove the `coalesce`");
    }

    @Test
    void foldsTheExpressionWhereEachRoundWritesOneColumn() throws IOException {
        String code = "t.columns.foldLeft(t)((d, c) => d.withColumn(\"all\", col(\"all\") + col(c))).show()";
        assertThat(only("with-column-in-loop", code).advice()).contains("`withColumn` once");
    }

    @Test
    void aDroppedStepIsAnErrorOnlyWhereTheRowsDiffer() throws IOException {
        assertThat(only("unused-transformation", "t.repartition(8); t.show()").level())
                .isEqualTo(Level.WARNING);
        assertThat(only("unused-transformation", "t.distinct(); t.show()").level())
                .isEqualTo(Level.ERROR);
    }

    private Alert only(String rule, String code) throws IOException {
        Checks.write(root, "Job.scala", """
                import org.apache.spark.rdd.RDD
                import org.apache.spark.sql.{Column, DataFrame}
                import org.apache.spark.sql.functions._
                object Job {
                  def run(t: DataFrame, r: RDD[(String, Int)], theirs: Column): Unit = { %s }
                }
                """.formatted(code));
        List<Alert> alerts = Checks.of(root).alerts().stream()
                .filter(alert -> alert.ruleId().equals(rule))
                .toList();
        assertThat(alerts).hasSize(1);
        return alerts.get(0);
    }
}
