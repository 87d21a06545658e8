package dev.firebreak.internal.logs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Set;

/** Reads each line's event as far as a {@link RunTally} needs it. Most events, and all of vendors' own, are passed over. */
final class Events {
    private static final JsonFactory JSON = new JsonFactory();
    private static final String SQL = "org.apache.spark.sql.execution.ui.";

    /** The only fields that are kept, at any depth. Plans, accumulators and all other settings are never held. */
    private static final Set<String> KEPT = Set.of(
            "Job ID",
            "Stage IDs",
            "Stage Infos",
            "Stage Info",
            "Stage ID",
            "Stage Attempt ID",
            "Stage Name",
            "Details",
            "Failure Reason",
            "RDD Info",
            "RDD ID",
            "Callsite",
            "Parent IDs",
            "Storage Level",
            "Use Disk",
            "Use Memory",
            "Use Off Heap",
            "Properties",
            "spark.sql.execution.id",
            "Job Result",
            "Result",
            "Exception",
            "Message",
            "Spark Properties",
            "spark.driver.maxResultSize",
            "spark.executor.memory",
            "spark.task.cpus",
            "Executor ID",
            "Executor Info",
            "Total Cores",
            "Executor Metrics",
            "JVMHeapMemory",
            "executionId",
            "rootExecutionId",
            "details");

    private final RunTally tally;
    private boolean sawAny;
    private boolean sawEnd;

    Events(RunTally tally) {
        this.tally = tally;
    }

    boolean sawAny() {
        return sawAny;
    }

    boolean sawEnd() {
        return sawEnd;
    }

    void missedSome() {
        tally.missedEvents();
    }

    void take(Lines line) throws IOException {
        try (JsonParser parser = line.parser(JSON)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return;
            }
            boolean isFirstField = true;
            while (parser.nextToken() == JsonToken.FIELD_NAME
                    && !parser.currentName().equals("Event")) {
                parser.nextToken();
                parser.skipChildren();
                isFirstField = false;
            }
            String event = parser.currentToken() == JsonToken.FIELD_NAME ? parser.nextTextValue() : null;
            if (event != null && isFirstField) {
                take(event, parser);
            } else if (event != null) {
                takeFromStart(event, line);
            }
        }
    }

    /** A tool that rewrites a log may sort its fields. */
    private void takeFromStart(String event, Lines line) throws IOException {
        try (JsonParser parser = line.parser(JSON)) {
            parser.nextToken();
            take(event, parser);
        }
    }

    private void take(String event, JsonParser rest) throws IOException {
        sawAny |= event.contains("SparkListener");
        switch (event) {
            case "SparkListenerTaskEnd" -> tally.taskEnded(TaskEnd.read(rest));
            case "SparkListenerStageSubmitted" ->
                tally.stageStarted(object(rest).path("Stage Info"));
            case "SparkListenerStageCompleted" -> tally.stageEnded(object(rest).path("Stage Info"));
            case "SparkListenerJobStart" -> tally.jobStarted(object(rest));
            case "SparkListenerJobEnd" -> tally.jobEnded(object(rest));
            case "SparkListenerEnvironmentUpdate" ->
                tally.executors().configure(object(rest).path("Spark Properties"));
            case "SparkListenerExecutorAdded" -> tally.executors().add(object(rest));
            case "SparkListenerExecutorRemoved" -> tally.executors().remove(object(rest));
            case "SparkListenerStageExecutorMetrics" -> tally.executors().sample(object(rest));
            case SQL + "SparkListenerSQLExecutionStart" -> tally.queryStarted(startOfQuery(rest));
            case SQL + "SparkListenerSQLExecutionEnd" ->
                tally.queryEnded(object(rest).path("executionId").asLong());
            case "SparkListenerApplicationEnd" -> sawEnd = true;
            default -> {}
        }
    }

    /** The plan comes after the stack, and can be longer than a line may be. */
    private static JsonNode startOfQuery(JsonParser parser) throws IOException {
        ObjectNode kept = JsonNodeFactory.instance.objectNode();
        while (parser.nextToken() == JsonToken.FIELD_NAME
                && !(parser.currentName().equals("physicalPlanDescription")
                        && kept.has("details")
                        && kept.has("executionId"))) {
            field(parser, kept);
        }
        return kept;
    }

    /** The remaining fields of the object that the parser is in. */
    private static ObjectNode object(JsonParser parser) throws IOException {
        ObjectNode kept = JsonNodeFactory.instance.objectNode();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            field(parser, kept);
        }
        return kept;
    }

    private static void field(JsonParser parser, ObjectNode kept) throws IOException {
        String name = parser.currentName();
        parser.nextToken();
        if (KEPT.contains(name)) {
            kept.set(name, value(parser));
        } else {
            parser.skipChildren();
        }
    }

    private static JsonNode value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            return object(parser);
        }
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            return JsonNodeFactory.instance.textNode(parser.getValueAsString(""));
        }
        ArrayNode items = JsonNodeFactory.instance.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(parser));
        }
        return items;
    }
}
