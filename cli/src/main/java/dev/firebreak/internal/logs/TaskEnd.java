package dev.firebreak.internal.logs;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;

/** The figures of one task. Such events are most of a log, so they are read straight from the tokens. */
final class TaskEnd {
    long stage;
    long attempt;
    String executor = "";
    boolean returnsResult;
    boolean hasSucceeded;
    long millis;
    long gcMillis;
    long resultBytes;
    long spilledBytes;
    long shuffledBytes;
    long fetchedBytes;
    long inputBytes;
    long records;
    long heapBytes;

    private TaskEnd() {}

    static TaskEnd read(JsonParser parser) throws IOException {
        TaskEnd task = new TaskEnd();
        task.readObject(parser);
        return task;
    }

    /** No two of the wanted fields share a name, however they are nested. */
    private void readObject(JsonParser parser) throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT) {
                readObject(parser);
            } else if (value == JsonToken.START_ARRAY) {
                parser.skipChildren();
            } else {
                readField(name, parser);
            }
        }
    }

    private void readField(String name, JsonParser parser) throws IOException {
        switch (name) {
            case "Stage ID" -> stage = count(parser);
            case "Stage Attempt ID" -> attempt = count(parser);
            case "Executor ID" -> executor = parser.getText();
            case "Task Type" -> returnsResult = parser.getText().equals("ResultTask");
            case "Reason" -> hasSucceeded = parser.getText().equals("Success");
            case "Executor Run Time" -> millis = count(parser);
            case "JVM GC Time" -> gcMillis = count(parser);
            case "Result Size" -> resultBytes = count(parser);
            case "Disk Bytes Spilled" -> spilledBytes = count(parser);
            case "Shuffle Bytes Written" -> shuffledBytes = count(parser);
            case "Remote Bytes Read", "Local Bytes Read" -> fetchedBytes += count(parser);
            case "Bytes Read" -> inputBytes = count(parser);
            case "Total Records Read", "Records Read" -> records += count(parser);
            case "JVMHeapMemory" -> heapBytes = count(parser);
            default -> {}
        }
    }

    private static long count(JsonParser parser) throws IOException {
        return Math.max(0, parser.getValueAsLong());
    }
}
