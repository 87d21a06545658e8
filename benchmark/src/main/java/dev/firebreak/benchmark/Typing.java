package dev.firebreak.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.firebreak.internal.code.source.Texts;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Types into a file through {@code firebreak server}, and waits for the findings after each key. */
final class Typing implements AutoCloseable {
    private static final int EDITS = 10_000;
    private static final int EDITS_BETWEEN_READINGS = 1000;

    private final ObjectMapper json = new ObjectMapper();
    private final Process server;
    private final InputStream answers;
    private final String uri;
    private final String text;
    private int version;

    private Typing(Path file) throws IOException {
        server = new ProcessBuilder("bin/firebreak", "server")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = new BufferedInputStream(server.getInputStream());
        uri = file.toRealPath().toUri().toString();
        text = Texts.decode(Files.readAllBytes(file));
        ask(Map.of("jsonrpc", "2.0", "id", 1, "method", "initialize", "params", Map.of("capabilities", Map.of())));
        tell("didOpen", Map.of("textDocument", Map.of("uri", uri, "languageId", "", "version", 0, "text", text)));
    }

    /** In rising order. All count, also the first ones, when the JVM is still cold. */
    static double[] secondsOfRechecks(Path file, int count) throws IOException {
        double[] seconds = new double[count];
        try (Typing typing = new Typing(file)) {
            for (int i = 0; i < count; i++) {
                long start = System.nanoTime();
                typing.edit();
                seconds[i] = (double) (System.nanoTime() - start) / 1e9;
            }
        }
        Arrays.sort(seconds);
        return seconds;
    }

    static void printHeap(Path file) throws IOException {
        System.out.println("| Edits | Live heap |\n|---|---|");
        try (Typing typing = new Typing(file)) {
            while (typing.version < EDITS) {
                typing.edit();
                if (typing.version % EDITS_BETWEEN_READINGS == 0) {
                    System.out.println("| " + typing.version + " | " + (typing.liveBytes() >> 10) + " KiB |");
                }
            }
        }
    }

    /** Each edit gives the last class a field with a name that no earlier text had. */
    private void edit() throws IOException {
        int end = text.lastIndexOf('}');
        String field = uri.endsWith(".java") ? "int typed" + ++version + ";\n" : "val typed" + ++version + " = 1\n";
        tell(
                "didChange",
                Map.of(
                        "textDocument", Map.of("uri", uri, "version", version),
                        "contentChanges",
                                List.of(Map.of("text", text.substring(0, end) + field + text.substring(end)))));
    }

    private void tell(String method, Map<String, Object> params) throws IOException {
        ask(Map.of("jsonrpc", "2.0", "method", "textDocument/" + method, "params", params));
    }

    private void ask(Map<String, Object> message) throws IOException {
        byte[] body = json.writeValueAsBytes(message);
        server.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        server.getOutputStream().write(body);
        server.getOutputStream().flush();
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            int next = answers.read();
            if (next < 0) {
                throw new IOException("the server has ended");
            }
            header.append((char) next);
        }
        String answer = Texts.decode(answers.readNBytes(
                Integer.parseInt(Texts.words(header.toString()).get(1))));
        if (answer.contains("window/showMessage")) {
            throw new IOException("the server says " + answer);
        }
    }

    /** The JDK's histogram collects the garbage first, and ends in a line with the total. */
    private long liveBytes() throws IOException {
        long jvm = server.descendants().findFirst().orElse(server.toHandle()).pid();
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, Long.toString(jvm), "GC.class_histogram").start();
        List<String> words = Texts.words(Texts.decode(histogram.getInputStream().readAllBytes()));
        return Long.parseLong(words.get(words.size() - 1));
    }

    @Override
    public void close() throws IOException {
        server.getOutputStream().close();
        server.onExit().join();
    }
}
