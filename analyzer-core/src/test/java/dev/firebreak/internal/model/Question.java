package dev.firebreak.internal.model;

import dev.firebreak.internal.code.flow.Site;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/** The words of an assertion, each with the layer that answers it. */
enum Question {
    TYPE("symbols", Answers::type),
    ORIGIN("flow", Answers::origin),
    VALUE("flow", Answers::value),
    COLUMNS("schemas", Answers::columns),
    ROWS("lineage", Answers::rows),
    PURPOSE("lineage", Answers::purpose),
    PARTITIONER("lineage", Answers::partitioner),
    PARTITIONS("lineage", Answers::partitions),
    STREAM("lineage", Answers::stream),
    WATERMARK("lineage", Answers::watermark),
    RUNS("tasks", Answers::runs),
    CAPTURES("tasks", Answers::captures),
    FEEDS("jobs", Answers::feeds);

    private final String layer;
    private final BiFunction<Answers, Site, String> answer;

    Question(String layer, BiFunction<Answers, Site, String> answer) {
        this.layer = layer;
        this.answer = answer;
    }

    static Optional<Question> named(String word) {
        return Arrays.stream(values())
                .filter(question -> question.name().toLowerCase(Locale.ROOT).equals(word))
                .findFirst();
    }

    String layer() {
        return layer;
    }

    String ask(Answers answers, Site subject) {
        return answer.apply(answers, subject);
    }
}
