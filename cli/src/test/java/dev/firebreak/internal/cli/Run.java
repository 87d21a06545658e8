package dev.firebreak.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command, in this process. */
record Run(int status, String out, String err) {
    static final String JOB = """
            import org.apache.spark.api.java.*;
            class Job {
              Object run(JavaSparkContext sc) {
                return sc.textFile("in").collect();
              }
            }
            """;

    static Run of(Object... args) {
        return on(false, args);
    }

    static Run on(boolean terminal, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err), terminal, terminal),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    static Path write(Path root, String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        return Files.writeString(root.resolve(path), text);
    }

    JsonNode sarif() throws IOException {
        return new ObjectMapper().readTree(out).at("/runs/0");
    }
}
