package dev.firebreak.internal.rules.driver.dates;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import java.util.List;
import java.util.Locale;

/** Which of Spark's two parsers reads a file's patterns. */
enum Parser {
    /** That of Spark 3 and later, which refuses week-based letters. */
    CURRENT,
    /** That of Spark 2, which a setting brings back. */
    LEGACY,
    UNKNOWN;

    private static final String POLICY = "spark.sql.legacy.timeParserPolicy";

    static Parser of(SparkModel model) {
        List<Launch> launches = model.launches();
        List<Setting> policies =
                launches.stream().flatMap(launch -> launch.get(POLICY).stream()).toList();
        boolean mayBeLegacy = policies.isEmpty()
                ? namesPolicy(model)
                : policies.stream().anyMatch(policy -> !policy.is("CORRECTED") && !policy.is("EXCEPTION"));
        if (mayBeLegacy || model.runsBefore(3, 0)) {
            return LEGACY;
        }
        boolean showsSettings = !policies.isEmpty()
                || launches.stream().anyMatch(launch -> launch.submit() != null)
                || model.unit().hasName("getOrCreate");
        return showsSettings && model.runsOnAtLeast(3, 0) ? CURRENT : UNKNOWN;
    }

    /** As in a {@code SET} statement, or a map of settings. */
    private static boolean namesPolicy(SparkModel model) {
        return model.unit().hasName("LEGACY_TIME_PARSER_POLICY")
                || (holds(model, POLICY) && !holds(model, "CORRECTED"));
    }

    private static boolean holds(SparkModel model, String word) {
        return model.unit().descendants().stream()
                .anyMatch(node -> node instanceof Literal literal
                        && literal.value() instanceof String text
                        && text.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT)));
    }
}
