package dev.firebreak.internal.check.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes a baseline: SARIF with one sorted line for each finding, and no line numbers, counts or release. An unrelated
 * edit then changes nothing in it, and the changes of two branches merge.
 */
public final class BaselineFile {
    static final int FORMAT_VERSION = 2;

    private static final String START = """
            {"version": "2.1.0", "runs": [{"tool": {"driver": {"name": "Firebreak"}},
            "properties": {"formatVersion": %d}, "results": [
            """.formatted(FORMAT_VERSION);

    private BaselineFile() {}

    /** A comma has a line of its own, so that no entry changes when its neighbour comes or goes. */
    public static String write(List<Alert> entries) {
        String lines = entries.stream()
                .map(entry -> JsonText.escapingControls(result(entry).toString()) + "\n")
                .sorted()
                .collect(Collectors.joining(",\n"));
        return START + lines + "]}]}\n";
    }

    private static ObjectNode result(Alert entry) {
        ObjectNode result = JsonNodeFactory.instance.objectNode();
        result.putArray("locations")
                .addObject()
                .putObject("physicalLocation")
                .putObject("artifactLocation")
                .put("uri", SarifText.uri(entry.place().path()));
        result.put("ruleId", entry.ruleId());
        Alert.Fingerprint print = entry.fingerprint();
        ObjectNode prints = result.putObject("partialFingerprints").put(SarifWriter.SCOPE_HASH, print.scope());
        if (print.shape().isEmpty()) {
            prints.put(SarifWriter.LINE_HASH, print.lines().get(0));
        } else {
            prints.put(SarifWriter.SHAPE_HASH, print.shape());
        }
        result.put("level", entry.level().label());
        result.putObject("message").put("text", "A known finding.");
        return result;
    }
}
