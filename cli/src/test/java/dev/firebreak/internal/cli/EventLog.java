package dev.firebreak.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the events of a made-up run. Single quotes stand for double ones. */
final class EventLog {
    static final long MIB = 1 << 20;

    private final List<String> lines = new ArrayList<>();
    private int jobs;

    /** One task, which fetches its input from a shuffle. */
    record Task(long millis, long result, long fetched, long spilled, long gcMillis, long heap) {
        static Task returning(long bytes) {
            return new Task(1000, bytes, 0, 0, 0, 0);
        }

        static Task fetching(long bytes, long millis) {
            return new Task(millis, 0, bytes, 0, 0, 0);
        }

        List<Task> times(int count) {
            return IntStream.range(0, count).mapToObj(i -> this).toList();
        }
    }

    EventLog() {
        add("{'Event':'SparkListenerLogStart','Spark Version':'3.5.1'}");
        add(
                "{'Event':'SparkListenerEnvironmentUpdate','Spark Properties':{'spark.driver.maxResultSize':'100m',"
                        + "'spark.executor.memory':'16g','spark.hadoop.fs.s3a.secret.key':'hush','spark.driver.host':'node7'}}");
        add(
                "{'Event':'SparkListenerExecutorAdded','Executor ID':'1','Executor Info':{'Host':'node7','Total Cores':8}}");
    }

    /** A run in which {@link Run#JOB} brings so much to the driver. */
    static EventLog collecting(long bytes) {
        return new EventLog()
                .job("collect", "Job.java:4", List.of(Task.returning(bytes)))
                .ended();
    }

    EventLog add(String event) {
        lines.add(event.replace('\'', '"'));
        return this;
    }

    EventLog job(String action, String place, List<Task> tasks) {
        int id = jobs++;
        String stage =
                "{'Stage ID':%d,'Stage Attempt ID':0,'Stage Name':'%s at %s','Details':'org.apache.spark.rdd.RDD.%2$s(RDD.scala:1)\\nJob.run(%3$s)'}"
                        .formatted(id, action, place);
        add("{'Event':'SparkListenerJobStart','Job ID':%d,'Stage Infos':[%s],'Stage IDs':[%1$d]}".formatted(id, stage));
        add("{'Event':'SparkListenerStageSubmitted','Stage Info':" + stage + "}");
        for (Task task : tasks) {
            add("""
                    {'Event':'SparkListenerTaskEnd','Stage ID':%d,'Stage Attempt ID':0,'Task Type':'ResultTask',\
                    'Task End Reason':{'Reason':'Success'},'Task Info':{'Executor ID':'1'},'Task Executor Metrics':{'JVMHeapMemory':%d},\
                    'Task Metrics':{'Executor Run Time':%d,'Result Size':%d,'JVM GC Time':%d,'Disk Bytes Spilled':%d,\
                    'Shuffle Read Metrics':{'Remote Bytes Read':%d}}}""".formatted(id, task.heap, task.millis, task.result, task.gcMillis, task.spilled, task.fetched));
        }
        add("{'Event':'SparkListenerStageCompleted','Stage Info':" + stage + "}");
        return add("{'Event':'SparkListenerJobEnd','Job ID':" + id + ",'Job Result':{'Result':'JobSucceeded'}}");
    }

    EventLog ended() {
        return add("{'Event':'SparkListenerApplicationEnd'}");
    }

    List<String> lines() {
        return lines;
    }

    byte[] bytes() {
        return (String.join("\n", lines) + "\n").getBytes(UTF_8);
    }

    Path writeTo(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes());
    }
}
