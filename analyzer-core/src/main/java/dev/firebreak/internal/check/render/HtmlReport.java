package dev.firebreak.internal.check.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.JsonText;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.source.Texts;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a report as one page that needs nothing else. Its script puts all of the report's texts into the page as text. */
public final class HtmlReport {
    private HtmlReport() {}

    public static String render(Report report) {
        String script = Stream.of("job.js", "figures.js", "report.js")
                .map(name -> Texts.resource(HtmlReport.class, name))
                .collect(Collectors.joining());
        // With every `<` escaped, nothing in the data can end its element.
        return Texts.resource(HtmlReport.class, "report.html")
                .replace("@HASH@", sha256(script))
                .replace("@STYLE@", Texts.resource(HtmlReport.class, "report.css"))
                .replace("@SCRIPT@", script)
                .replace("@DATA@", data(report).replace("<", "\\u003c"));
    }

    private static String data(Report report) {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode().put("summary", Summary.of(report));
        ObjectNode rules = root.putObject("rules");
        Set<String> used = report.alerts().stream().map(Alert::ruleId).collect(Collectors.toSet());
        report.rules().get().stream()
                .filter(rule -> used.contains(rule.id()))
                .forEach(rule ->
                        rules.putObject(rule.id()).put("title", rule.title()).put("page", Pages.html(rule.page())));
        root.set(
                "problems",
                mapper.valueToTree(report.problems().stream().map(Summary::line).toList()));
        root.set(
                "findings",
                mapper.valueToTree(report.alerts().stream()
                        .sorted(Alert.COSTLIEST_FIRST.thenComparing(Alert::level, Comparator.reverseOrder()))
                        .toList()));
        // The page has no use for them, and a stored report holds only some.
        root.get("findings").forEach(finding -> ((ObjectNode) finding).remove("fingerprint"));
        return JsonText.escapingControls(root.toString());
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
