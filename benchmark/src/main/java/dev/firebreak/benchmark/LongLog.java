package dev.firebreak.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** A made-up event log of 5 GB in zstd, with tasks as long as Spark 3.5 writes them; and the floor for reading one. */
final class LongLog {
    private static final long BYTES = 5_000_000_000L;
    private static final int TASKS_OF_A_STAGE = 400;
    private static final int ACCUMULATORS = 20;
    private static final String JOB = """
            class Job {
                Object run(org.apache.spark.api.java.JavaSparkContext sc) {
                    return sc.textFile("in").collect();
                }
            }
            """;

    private final Random random = new Random(1);
    private final OutputStream out;
    private long written;

    private LongLog(OutputStream out) {
        this.out = out;
    }

    /** Only unpacks and tokenizes the log that it is given. */
    public static void main(String[] args) throws IOException {
        long tokens = 0;
        try (JsonParser parser =
                new JsonFactory().createParser(new ZstdInputStream(Files.newInputStream(Path.of(args[0]))))) {
            while (parser.nextToken() != null) {
                tokens++;
            }
        }
        System.out.println(tokens + " tokens");
    }

    /** Writes the log, which it returns, beside the job that it comes from. */
    static Path writeIn(Path folder) throws IOException {
        Files.writeString(Files.createDirectories(folder).resolve("Job.java"), JOB);
        Path file = folder.resolve("app-1.zstd");
        try (OutputStream out = new BufferedOutputStream(new ZstdOutputStream(Files.newOutputStream(file), 1))) {
            LongLog log = new LongLog(out);
            log.add("{'Event':'SparkListenerLogStart','Spark Version':'3.5.5'}");
            for (int id = 0; log.written < BYTES; id++) {
                log.addJob(id);
            }
            log.add("{'Event':'SparkListenerApplicationEnd'}");
        }
        return file;
    }

    private void addJob(int id) throws IOException {
        String stage = "{'Stage ID':" + id + ",'Stage Name':'collect at Job.java:3','RDD Info':[{'RDD ID':" + id
                + ",'Callsite':'textFile at Job.java:3','Parent IDs':[]}]}";
        add("{'Event':'SparkListenerJobStart','Job ID':" + id + ",'Stage Infos':[" + stage + "],'Stage IDs':[" + id
                + "]}");
        add("{'Event':'SparkListenerStageSubmitted','Stage Info':" + stage + "}");
        for (int task = 0; task < TASKS_OF_A_STAGE; task++) {
            String info = "'Task Info':{'Index':" + task + ",'Executor ID':'" + task % 50 + "',"
                    + numbers("Task ID", "Launch Time", "Finish Time") + ",'Locality':'PROCESS_LOCAL','Accumulables':[";
            add("{'Event':'SparkListenerTaskStart','Stage ID':" + id + "," + info + "]}}");
            add("{'Event':'SparkListenerTaskEnd','Stage ID':" + id + ",'Task Type':'ResultTask',"
                    + "'Task End Reason':{'Reason':'Success'}," + info + accumulators() + "]}," + metrics() + "}");
        }
        add("{'Event':'SparkListenerStageCompleted','Stage Info':" + stage + "}");
        add("{'Event':'SparkListenerJobEnd','Job ID':" + id + ",'Job Result':{'Result':'JobSucceeded'}}");
    }

    private String accumulators() {
        StringBuilder all = new StringBuilder();
        for (int id = 0; id < ACCUMULATORS; id++) {
            all.append(id == 0 ? "{'ID':" : ",{'ID':")
                    .append(id)
                    .append(",'Name':'internal.metrics.executorRunTime',")
                    .append(numbers("Update", "Value"))
                    .append(",'Internal':true,'Count Failed Values':true}");
        }
        return all.toString();
    }

    private String metrics() {
        return "'Task Executor Metrics':{"
                + numbers("JVMHeapMemory", "JVMOffHeapMemory", "OnHeapExecutionMemory", "OnHeapStorageMemory")
                + "},'Task Metrics':{"
                + numbers("Executor Run Time", "Executor CPU Time", "Result Size", "JVM GC Time", "Disk Bytes Spilled")
                + ",'Shuffle Read Metrics':{"
                + numbers("Remote Blocks Fetched", "Fetch Wait Time", "Remote Bytes Read", "Total Records Read")
                + "},'Shuffle Write Metrics':{"
                + numbers("Shuffle Bytes Written", "Shuffle Write Time", "Shuffle Records Written")
                + "},'Input Metrics':{" + numbers("Bytes Read", "Records Read") + "},'Updated Blocks':[]}";
    }

    private String numbers(String... names) {
        StringBuilder fields = new StringBuilder();
        for (String name : names) {
            fields.append(fields.isEmpty() ? "'" : ",'")
                    .append(name)
                    .append("':")
                    .append(random.nextInt(100_000));
        }
        return fields.toString();
    }

    /** Single quotes stand for double ones. */
    private void add(String event) throws IOException {
        byte[] line = (event.replace('\'', '"') + "\n").getBytes(UTF_8);
        out.write(line);
        written += line.length;
    }
}
