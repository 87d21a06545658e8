package dev.firebreak.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.Snapshot;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the model to what the comments of small sources assert. The README beside them has the notation. */
class ModelTest {
    private static final Path SOURCES = Path.of("src/test/resources/model");

    @TempDir
    Path folder;

    static List<Path> sources() throws IOException {
        try (Stream<Path> paths = Files.walk(SOURCES)) {
            return paths.filter(path -> Files.isRegularFile(path) && !path.endsWith("README.md"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("sources")
    void infersWhatTheCommentsAssert(Path source) {
        List<String> failures = failuresIn(source);
        assertThat(failures).withFailMessage(String.join("\n", failures)).isEmpty();
    }

    @Test
    void aFailureNamesLayerPlaceAndBothAnswers() throws IOException {
        assertThat(failuresOf("val n = 1 + 2 // value: 4; type: String"))
                .containsExactly(
                        "flow: Sample.scala:2: value: wanted 4, inferred 3",
                        "symbols: Sample.scala:2: type: wanted String, inferred Number");
    }

    @Test
    void anUnknownWordFails() throws IOException {
        assertThat(failuresOf("val n = 3 // valu: 3; value 3"))
                .containsExactly("Sample.scala:2: unknown word `valu`", "Sample.scala:2: unknown word `value 3`");
    }

    @Test
    void aFileWithNoAssertionFails() throws IOException {
        assertThat(failuresOf("val n = 3")).containsExactly("Sample.scala: no assertion");
    }

    @Test
    void aLineWithNoExpressionFails() throws IOException {
        assertThat(failuresOf("class Empty // value: unknown"))
                .containsExactly("Sample.scala:2: no expression to ask about");
    }

    @Test
    void aSourceThatDoesNotParseFails() throws IOException {
        assertThat(failuresOf("val = ( // value: 3")).singleElement().asString().contains("cannot be read");
    }

    private List<String> failuresOf(String line) throws IOException {
        return failuresIn(Files.writeString(folder.resolve("Sample.scala"), "object Sample {\n" + line + "\n}\n"));
    }

    private static List<String> failuresIn(Path source) {
        String name = source.getFileName().toString();
        Problems problems = new Problems(Throwable::printStackTrace);
        Project project = new Project(
                source.toAbsolutePath().getParent(),
                new Snapshot(false),
                List.of(name),
                UTF_8,
                new Workers(1),
                problems,
                SparkApi.FRAMEWORK.scripts());
        Unit unit = project.unit(name).orElse(null);
        if (unit == null) {
            return List.of(name + ": cannot be read: " + problems.sorted());
        }
        List<Assertion> assertions = Assertion.in(unit.file().text());
        if (assertions.isEmpty()) {
            return List.of(name + ": no assertion");
        }
        Answers answers = new Answers(project, unit);
        return assertions.stream()
                .flatMap(assertion -> failureOf(assertion, unit, answers).stream())
                .toList();
    }

    private static Optional<String> failureOf(Assertion assertion, Unit unit, Answers answers) {
        String place = unit.file().path() + ":" + assertion.line();
        Question question = Question.named(assertion.word()).orElse(null);
        if (question == null) {
            return Optional.of(place + ": unknown word `" + assertion.word() + "`");
        }
        Node subject = subjectOn(assertion.line(), unit).orElse(null);
        if (subject == null) {
            return Optional.of(place + ": no expression to ask about");
        }
        String inferred = question.ask(answers, Site.anywhere(subject));
        return inferred.equals(assertion.wanted())
                ? Optional.empty()
                : Optional.of("%s: %s: %s: wanted %s, inferred %s"
                        .formatted(question.layer(), place, assertion.word(), assertion.wanted(), inferred));
    }

    /** The value of the line's first declaration, or its outermost call, whichever the tree has first. */
    private static Optional<Node> subjectOn(int line, Unit unit) {
        return unit.descendants().stream()
                .filter(node -> node.focus().line() == line)
                .flatMap(ModelTest::askedOf)
                .findFirst();
    }

    private static Stream<Node> askedOf(Node node) {
        if (node instanceof Variable variable) {
            return Stream.ofNullable(variable.initializer());
        }
        return node instanceof Call ? Stream.of(node) : Stream.empty();
    }
}
