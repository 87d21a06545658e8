package dev.firebreak.internal.check.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.api.Problem;
import dev.firebreak.internal.check.model.Cost;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.spark.jobs.Outline;
import dev.firebreak.internal.spark.runs.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a stored report or baseline. It reads the JSON tree, so that properties added by other tools do no harm. */
public final class SarifReader {
    private static final ObjectMapper JSON = new ObjectMapper();

    private SarifReader() {}

    public static Report read(Path file) {
        try {
            return read(JSON.readTree(Texts.decode(Files.readAllBytes(file))));
        } catch (JsonProcessingException e) {
            throw new FirebreakException(
                    file + ":" + (e.getLocation() == null ? 1 : e.getLocation().getLineNr()) + ": not valid JSON: "
                            + e.getOriginalMessage().lines().findFirst().orElse(""),
                    e);
        } catch (IOException e) {
            throw new FirebreakException("cannot read " + file + ": " + Texts.reason(e), e);
        } catch (IllegalArgumentException e) {
            throw new FirebreakException(file + " is not a report that Firebreak can read: " + e.getMessage(), e);
        }
    }

    private static Report read(JsonNode log) {
        if (!log.path("runs").isArray() || !log.path("version").asText().equals("2.1.0")) {
            throw new IllegalArgumentException("it is not SARIF 2.1.0");
        }
        List<RuleInfo> rules = new ArrayList<>();
        List<Alert> alerts = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        for (JsonNode run : log.path("runs")) {
            if (run.at("/properties/formatVersion").asInt() > BaselineFile.FORMAT_VERSION) {
                throw new IllegalArgumentException("a later release wrote it");
            }
            if (!run.path("results").isArray()) {
                throw new IllegalArgumentException("a run has no list of results");
            }
            if (!run.at("/invocations/0/executionSuccessful").asBoolean(true)) {
                throw new IllegalArgumentException("the run that wrote it failed");
            }
            run.at("/tool/driver/rules").forEach(rule -> rules.add(rule(rule)));
            for (JsonNode result : run.path("results")) {
                if (isOpen(result)) {
                    alerts.add(alert(result, ruleOf(result, run)));
                }
            }
            for (JsonNode notification : run.at("/invocations/0/toolExecutionNotifications")) {
                JsonNode place = notification.at("/locations/0/physicalLocation");
                if (!place.isMissingNode()) {
                    problems.add(new Problem(
                            path(place), place.at("/region/startLine").asInt(), text(notification)));
                }
            }
            run.at("/properties/counts")
                    .properties()
                    .forEach(count ->
                            counts.merge(count.getKey(), count.getValue().asInt(), Integer::sum));
        }
        Map<Level, Integer> hidden = new EnumMap<>(Level.class);
        for (Level level : Level.values()) {
            if (counts.getOrDefault("hidden-" + level.label(), 0) > 0) {
                hidden.put(level, counts.get("hidden-" + level.label()));
            }
        }
        alerts.sort(Alert.BY_PLACE);
        return new Report(
                () -> rules,
                alerts,
                problems,
                new Report.Tally(
                        counts.getOrDefault("files", 0),
                        counts.getOrDefault("suppressed", 0),
                        counts.getOrDefault("baselined", 0),
                        hidden,
                        counts.getOrDefault("cut", 0),
                        counts.getOrDefault("stale", 0),
                        counts.getOrDefault("skipped", 0),
                        counts.getOrDefault("output-folders", 0),
                        counts.getOrDefault("old", 0)));
    }

    private static RuleInfo rule(JsonNode rule) {
        List<String> tags = new ArrayList<>();
        rule.at("/properties/tags").forEach(tag -> tags.add(tag.asText()));
        return new RuleInfo(
                rule.path("id").asText(),
                rule.at("/shortDescription/text").asText(),
                level(rule.path("defaultConfiguration"), Level.WARNING),
                rule.at("/help/markdown").asText(),
                tags);
    }

    /** Neither suppressed, unless that was turned down, nor kept only as a record of what has been fixed. */
    private static boolean isOpen(JsonNode result) {
        return !result.path("baselineState").asText().equals("absent")
                && result.path("suppressions")
                        .valueStream()
                        .allMatch(suppression -> List.of("rejected", "underReview")
                                .contains(suppression.path("status").asText()));
    }

    private static RuleInfo ruleOf(JsonNode result, JsonNode run) {
        JsonNode described = run.at("/tool/driver/rules");
        JsonNode indexed = described.path(result.path("ruleIndex").asInt(-1));
        String id = result.path("ruleId").asText(indexed.path("id").asText());
        if (id.isEmpty()) {
            throw new IllegalArgumentException("a result has no ruleId");
        }
        return described
                .valueStream()
                .filter(rule -> rule.path("id").asText().equals(id))
                .findFirst()
                .map(SarifReader::rule)
                .orElseGet(() -> new RuleInfo(id, "", Level.WARNING, "", List.of()));
    }

    /** Format 1 kept its own hash of the line under GitHub's key. */
    private static Alert.Fingerprint fingerprint(JsonNode prints) {
        String gitHub = prints.path(SarifWriter.GITHUB_HASH).asText();
        return new Alert.Fingerprint(
                prints.path(SarifWriter.SHAPE_HASH).asText(),
                prints.path(SarifWriter.SCOPE_HASH).asText(),
                List.of(prints.path(SarifWriter.LINE_HASH).asText(gitHub.split(":", 2)[0])),
                gitHub);
    }

    private static Alert alert(JsonNode result, RuleInfo rule) {
        List<Alert.Evidence> evidence = new ArrayList<>();
        result.path("relatedLocations")
                .forEach(related -> evidence.add(new Alert.Evidence(place(related), text(related))));
        String text = text(result);
        String advice = result.at("/properties/advice").asText();
        boolean isSplit = text.endsWith(" " + advice) && !advice.isEmpty();
        String withCost = isSplit ? text.substring(0, text.length() - advice.length() - 1) : text;
        Cost cost = own(result.at("/properties/cost"), Cost.class);
        boolean endsInCost = cost != null && withCost.endsWith(" " + cost.text());
        return new Alert(
                rule.id(),
                level(result, rule.level()),
                place(result.at("/locations/0")),
                cost != null && endsInCost
                        ? withCost.substring(0, withCost.length() - cost.text().length() - 1)
                        : withCost,
                isSplit ? advice : "",
                evidence,
                fingerprint(result.path("partialFingerprints")),
                result.at("/fixes/0").isObject() ? fix(result.at("/fixes/0")) : null,
                job(result),
                endsInCost ? cost : null);
    }

    /** One of Firebreak's own properties; null where it is absent. */
    private static <T> @Nullable T own(JsonNode property, Class<T> type) {
        return property.isObject() ? JSON.convertValue(property, type) : null;
    }

    private static Rewrite fix(JsonNode fix) {
        JsonNode change = fix.at("/artifactChanges/0");
        List<Rewrite.Replacement> replacements = new ArrayList<>();
        change.path("replacements")
                .forEach(one -> replacements.add(new Rewrite.Replacement(
                        place(path(change), one.path("deletedRegion"), ""),
                        one.at("/insertedContent/text").asText())));
        return new Rewrite(
                SarifText.unescape(fix.at("/description/text").asText()),
                fix.at("/properties/safe").asBoolean(),
                replacements,
                fix.at("/properties/preview").asText());
    }

    private static List<Outline.Step> job(JsonNode result) {
        List<Outline.Step> steps = new ArrayList<>();
        result.at("/properties/job")
                .forEach(step -> steps.add(new Outline.Step(
                        Outline.Kind.valueOf(step.path("kind").asText()),
                        step.path("name").asText(),
                        step.path("path").asText(),
                        step.path("line").asInt(),
                        step.path("other").asText(),
                        step.path("shuffles").asBoolean(),
                        step.path("hasFunction").asBoolean(),
                        step.path("isFaulty").asBoolean(),
                        own(step.path("measured"), Figures.class))));
        return steps;
    }

    private static Place place(JsonNode location) {
        JsonNode context = location.at("/physicalLocation/contextRegion");
        return place(
                        path(location.path("physicalLocation")),
                        location.at("/physicalLocation/region"),
                        location.at("/properties/sourceLine").asText())
                .with(Excerpt.of(
                        context.path("startLine").asInt(),
                        context.at("/snippet/text").asText()));
    }

    private static Place place(String path, JsonNode region, String sourceLine) {
        int line = Math.max(1, region.path("startLine").asInt());
        int column = Math.max(1, region.path("startColumn").asInt());
        return new Place(
                path,
                line,
                column,
                Math.max(line, region.path("endLine").asInt()),
                Math.max(1, region.path("endColumn").asInt(column)),
                sourceLine);
    }

    private static String path(JsonNode physical) {
        if (!physical.at("/artifactLocation/uri").isTextual()) {
            throw new IllegalArgumentException("a result has no file");
        }
        return SarifText.path(physical.at("/artifactLocation/uri").asText());
    }

    private static Level level(JsonNode holder, Level otherwise) {
        String label = holder.path("level").asText(otherwise.label());
        return label.equals("error") ? Level.ERROR : label.equals("warning") ? Level.WARNING : Level.NOTE;
    }

    private static String text(JsonNode holder) {
        return SarifText.unescape(holder.at("/message/text").asText());
    }
}
