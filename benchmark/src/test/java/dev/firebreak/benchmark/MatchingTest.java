package dev.firebreak.benchmark;

import static dev.firebreak.api.Level.ERROR;
import static dev.firebreak.api.Level.NOTE;
import static dev.firebreak.api.Level.WARNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.api.Level;
import dev.firebreak.benchmark.FixCommit.Result;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Place;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MatchingTest {
    private static final String PATH = "Job.scala";
    private static final String RULE = "uncached-reuse";
    private static final Project SHOP = new Project("shop", "abc", "production", false);

    @Test
    void countsWarningsByVerdictAndErrorsApart() {
        List<Alert> alerts = List.of(
                alert(WARNING, 1),
                alert(WARNING, 1),
                alert(WARNING, 2),
                alert(WARNING, 3),
                alert(WARNING, 4),
                alert(WARNING, 5),
                alert(ERROR, 6),
                alert(ERROR, 7),
                alert(NOTE, 8));
        Map<Spot, Verdict> labels = Map.of(
                spot(1), Verdict.REAL,
                spot(2), Verdict.HARMLESS,
                spot(3), Verdict.FALSE,
                spot(4), Verdict.ARGUABLE,
                spot(6), Verdict.FALSE,
                spot(9), Verdict.HARMLESS);
        assertThat(Accuracy.row("All", Outcome.of(alerts, labels)))
                .isEqualTo("| All | 2 | 1, 1 unlabelled | 1 of 5 (20%) | 1 | 1 | 1 | 1 | 1 of 1 (100%) |");
    }

    @Test
    void aRealLabelIsShownOnlyByAWarningOrErrorOfItsRule() {
        List<Alert> alerts = List.of(alert(WARNING, 1, 2), alert(NOTE, 3, 4), alert("other", PATH, ERROR, 5));
        Map<Spot, Verdict> labels =
                Map.of(spot(2), Verdict.REAL, spot(3), Verdict.REAL, spot(4), Verdict.REAL, spot(5), Verdict.REAL);
        assertThat(Outcome.of(alerts, labels))
                .filteredOn(Outcome::isRealLabel)
                .hasSize(4)
                .filteredOn(Outcome::isShown)
                .extracting(Outcome::spot)
                .containsExactly(spot(2));
    }

    @Test
    void aFindingWithNoLabelTakesThatOfItsEvidence() {
        List<Alert> alerts = List.of(alert(WARNING, 1, 2), alert(WARNING, 3, 2), alert(WARNING, 4, 5));
        Map<Spot, Verdict> labels = Map.of(spot(2), Verdict.REAL, spot(3), Verdict.FALSE);
        assertThat(Outcome.of(alerts, labels))
                .filteredOn(outcome -> outcome.level() != null)
                .extracting(Outcome::verdict)
                .containsExactly(Verdict.REAL, Verdict.FALSE, Verdict.UNLABELLED);
    }

    @Test
    void aLabelHoldsForOneCommit() {
        Labels labels = new Labels(List.of(label("abc", "1", "real"), label("def", "2", "false")));
        assertThat(labels.of(SHOP)).isEqualTo(Map.of(spot(1), Verdict.REAL));
    }

    @Test
    void refusesUnknownAndConflictingVerdicts() {
        assertThatThrownBy(() -> new Labels(List.of(label("abc", "1", "maybe"))))
                .hasMessageContaining("\"maybe\"");
        assertThatThrownBy(() -> new Labels(List.of(label("abc", "1", "real"), label("abc", "1", "false"))))
                .hasMessageContaining("two labels differ");
    }

    @Test
    void selectsBySetOrNameAndSparkOnlyWhenNamed() {
        Project book = new Project("book", "1", "teaching", true);
        Project spark = new Project("spark", "2", "spark", false);
        List<Project> all = List.of(book, SHOP, spark);
        assertThat(Project.select(all, List.of())).containsExactly(book, SHOP);
        assertThat(Project.select(all, List.of("spark", "teaching"))).containsExactly(book, spark);
        assertThat(Project.select(all, List.of("shop", "production"))).containsExactly(SHOP);
        assertThatThrownBy(() -> Project.select(all, List.of("shopp"))).hasMessageContaining("shopp");
    }

    @Test
    void listsWhatIsAddedRemovedOrChangedInLevel() {
        List<Alert> earlier = List.of(alert(WARNING, 1), alert(WARNING, 2), alert(ERROR, 3), alert(WARNING, 5));
        List<Alert> later =
                List.of(alert(WARNING, 1, 9), alert(NOTE, 2), alert(NOTE, 4), alert(NOTE, 5), alert(WARNING, 5));
        assertThat(Change.between(earlier, later))
                .extracting(change -> change.spot().line() + " " + change.kind())
                .containsExactly("2 warning to note", "3 removed error", "4 added note");
    }

    @Test
    void aFixIsFoundByItsRuleWithinItsStatement() {
        FixCommit fix = new FixCommit("team/shop", "abc", spot(4));
        Lines statement = new Lines(3, 5);
        assertThat(fix.resultOf(List.of(alert(NOTE, 4), alert(WARNING, 5)), statement))
                .isEqualTo(Result.FOUND);
        assertThat(fix.resultOf(List.of(alert(ERROR, 20, 3)), statement)).isEqualTo(Result.FOUND);
        assertThat(fix.resultOf(List.of(alert(NOTE, 4)), statement)).isEqualTo(Result.NOTE);
        List<Alert> elsewhere =
                List.of(alert(ERROR, 6), alert("other", PATH, ERROR, 4), alert(RULE, "Other.scala", ERROR, 4));
        assertThat(fix.resultOf(elsewhere, statement)).isEqualTo(Result.MISSED);
    }

    @Test
    void aStatementIsAWholeChainButNeverAWholeMethodOrBranch() {
        String text = """
                object Job {
                  def run(all: Data): Unit = {
                    val kept = all
                      .filter(row => row.isGood)
                      .cache()
                    if (kept.isEmpty) {
                      println("none")
                    }
                  }
                }
                """;
        assertThat(Lines.ofStatementAt(PATH, text, 4)).isEqualTo(new Lines(3, 5));
        assertThat(Lines.ofStatementAt(PATH, text, 2)).isEqualTo(new Lines(2, 2));
        assertThat(Lines.ofStatementAt(PATH, text, 6)).isEqualTo(new Lines(6, 6));
        assertThat(Lines.ofStatementAt("query.ftl", text, 4)).isEqualTo(new Lines(4, 4));
    }

    private static List<String> label(String commit, String line, String verdict) {
        return List.of("shop", commit, PATH, line, RULE, verdict);
    }

    private static Spot spot(int line) {
        return new Spot(PATH, line, RULE);
    }

    private static Alert alert(Level level, int line, int... evidence) {
        return alert(RULE, PATH, level, line, evidence);
    }

    private static Alert alert(String rule, String path, Level level, int line, int... evidence) {
        List<Alert.Evidence> shown = Arrays.stream(evidence)
                .mapToObj(other -> new Alert.Evidence(new Place(path, other, 1, other, 2, ""), ""))
                .toList();
        Place place = new Place(path, line, 1, line, 2, "");
        return new Alert(
                rule,
                level,
                place,
                "",
                "",
                shown,
                new Alert.Fingerprint("", "", List.of(""), ""),
                null,
                List.of(),
                null);
    }
}
