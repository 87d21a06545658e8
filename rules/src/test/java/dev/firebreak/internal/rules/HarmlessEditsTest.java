package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.frontend.SyntaxException;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits that keep a program's meaning keep its findings. Each seed edits every marked case at random. */
class HarmlessEditsTest {
    private static final Path CASES = Path.of("../test-fixtures/cases");

    /** Chooses text to insert, by offset. */
    private interface Editor {
        void edit(Unit unit, Random random, Map<Integer, String> insertions);
    }

    private static List<String> original = List.of();

    @TempDir
    Path root;

    @BeforeAll
    static void checkTheOriginal() {
        original = findings(CASES);
        assertThat(original).hasSizeGreaterThan(300);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void addingComments(long seed) throws IOException, SyntaxException {
        assertSameAfter(
                seed,
                (unit, random, insertions) -> dots(unit)
                        .filter(dot -> random.nextBoolean())
                        .forEach(dot -> insertions.put(dot, " /* rdd.collect(); \" */ ")));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void reformatting(long seed) throws IOException, SyntaxException {
        assertSameAfter(
                seed,
                (unit, random, insertions) -> dots(unit)
                        .filter(dot -> random.nextBoolean())
                        .forEach(dot -> insertions.put(dot, "\n" + " ".repeat(40 + random.nextInt(8)))));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void renamingLocals(long seed) throws IOException, SyntaxException {
        assertSameAfter(seed, (unit, random, insertions) -> {
            for (Node node : unit.descendants()) {
                if (node instanceof Variable local
                        && local.parent() instanceof Block
                        && local.focus().text().equals(local.name())
                        && local.uses().stream()
                                .allMatch(use -> use.focus().text().equals(local.name()))) {
                    // Digits leave a name's words, which may lower a warning to a note.
                    String digits = insertions.computeIfAbsent(local.focus().end(), end -> "0" + random.nextInt(1000));
                    local.uses().forEach(use -> insertions.put(use.focus().end(), digits));
                }
            }
        });
    }

    /** The dots of calls on something, but not those within a string. */
    private static Stream<Integer> dots(Unit unit) {
        SourceFile file = unit.file();
        return unit.calls().stream()
                .map(Call::focus)
                .filter(name -> name.start() > 0
                        && file.text().charAt(name.start() - 1) == '.'
                        && !file.line(name.line()).contains("${"))
                .map(name -> name.start() - 1);
    }

    private void assertSameAfter(long seed, Editor editor) throws IOException, SyntaxException {
        Random random = new Random(seed);
        int edits = 0;
        for (String path : Checks.filesUnder(CASES)) {
            StringBuilder text = new StringBuilder(Files.readString(CASES.resolve(path)));
            NavigableMap<Integer, String> insertions = new TreeMap<>();
            if (FileKind.of(path) == FileKind.CODE) {
                editor.edit(
                        FrontEnds.parse(new SourceFile(path, Language.of(path), text.toString())), random, insertions);
            }
            insertions.descendingMap().forEach(text::insert);
            edits += insertions.size();
            Checks.write(root, path, text.toString());
        }
        assertThat(edits).isGreaterThan(500);
        assertThat(findings(root)).containsExactlyInAnyOrderElementsOf(original);
    }

    private static List<String> findings(Path project) {
        Report report = Checks.of(project);
        assertThat(report.problems()).isEmpty();
        return report.alerts().stream()
                .map(alert -> alert.place().path() + " " + alert.ruleId() + " " + alert.level())
                .toList();
    }
}
