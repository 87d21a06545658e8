package dev.firebreak.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firebreak.internal.check.render.Printable;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.logs.EventLogs;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Objects;

/**
 * Where a command writes.
 *
 * @param outIsTerminal whether a person is looking at standard output
 */
record Terminal(PrintWriter out, PrintWriter err, boolean outIsTerminal, boolean errIsTerminal) {
    /** The launcher says which streams are terminals; Java itself can tell only when input is one too. */
    static Terminal system() {
        String given = System.getProperty("firebreak.terminals");
        boolean isDumb = "dumb".equals(System.getenv("TERM"));
        boolean guessed = given == null && hasConsole();
        return new Terminal(
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                !isDumb && (guessed || (given != null && given.contains("1"))),
                !isDumb && given != null && given.contains("2"));
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test; from 22 on, isTerminal decides.
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new Pipe(new FileOutputStream(stream)), UTF_8), true);
    }

    boolean wantsColour() {
        return outIsTerminal
                && Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty();
    }

    void progress(int done, int total) {
        if (errIsTerminal) {
            err.print(done < total ? "\rChecking " + done + " of " + total + " files" : "\r\u001B[K");
            err.flush();
        }
    }

    /** A reader that shows its progress, and what it leaves out. */
    EventLogs eventLogs() {
        return new EventLogs(this::complain, (done, total) -> {
            if (errIsTerminal) {
                err.print(
                        done < total
                                ? "\rReading event logs: " + 100 * done / total + "% of " + ByteSizes.describe(total)
                                : "\r\u001B[K");
                err.flush();
            }
        });
    }

    void complain(String message) {
        err.println("firebreak: " + Printable.of(message));
    }
}
