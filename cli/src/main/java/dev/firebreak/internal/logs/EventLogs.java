package dev.firebreak.internal.logs;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.render.Summary;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.spark.runs.Run;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads event logs one after another, and says what it had to leave out. */
public final class EventLogs {
    private static final long BYTES_BETWEEN_REPORTS = 4L << 20;
    private static final int MAX_LINES_BEFORE_AN_EVENT = 20;

    private final Consumer<String> notices;
    private final BiConsumer<Long, Long> progress;
    private long total;
    private long done;

    /** @param progress is told the bytes read, and those to read in all */
    public EventLogs(Consumer<String> notices, BiConsumer<Long, Long> progress) {
        this.notices = notices;
        this.progress = progress;
    }

    /** @throws FirebreakException for a named file that is no log, and for a folder that holds none */
    public List<Run> read(List<Path> paths) {
        Map<Path, List<LogFiles.Log>> found = new LinkedHashMap<>();
        paths.forEach(path -> found.put(path, LogFiles.at(path)));
        total = found.values().stream()
                .flatMap(List::stream)
                .flatMap(log -> log.parts().stream())
                .mapToLong(part -> part.toFile().length())
                .sum();
        List<Run> runs = new ArrayList<>();
        try {
            found.forEach((path, logs) -> {
                List<Run> own = logs.stream().flatMap(log -> read(log).stream()).toList();
                if (own.isEmpty()) {
                    throw new FirebreakException(path + " holds no Spark event log");
                }
                runs.addAll(own);
            });
        } finally {
            progress.accept(total, total);
        }
        return runs;
    }

    private Optional<Run> read(LogFiles.Log log) {
        RunTally tally = new RunTally();
        Events events = new Events(tally);
        String cause = "";
        for (Path part : log.parts()) {
            cause = readPart(part, events);
            if (!cause.isEmpty() && events.sawAny()) {
                notify(part + ": " + cause + "; the events before that count");
            }
        }
        if (events.sawAny()) {
            if (!events.sawEnd()) {
                notify(log.name()
                        + ": the run is still going, or its log is cut short; what had not finished lowers no finding");
            }
            return Optional.of(tally.finish());
        }
        String refusal = log.name() + " is not a Spark event log: " + (cause.isEmpty() ? "it holds no event" : cause);
        if (log.isNamed()) {
            throw new FirebreakException(refusal);
        }
        notify(refusal + "; skipped");
        return Optional.empty();
    }

    private void notify(String notice) {
        progress.accept(total, total);
        notices.accept(notice);
    }

    /** Why it stopped early; empty if it did not. */
    private String readPart(Path file, Events events) {
        try (InputStream stored = counted(Files.newInputStream(file));
                InputStream in = Codecs.open(stored)) {
            return readLines(file, new Lines(in), events);
        } catch (IOException e) {
            return "it cannot be read to its end (" + Texts.reason(e) + ")";
        } catch (LinkageError | org.xerial.snappy.SnappyError e) {
            throw new FirebreakException(
                    "cannot unpack " + file + " on this machine (" + e.getMessage() + "); unpack it first", e);
        }
    }

    private String readLines(Path file, Lines lines, Events events) throws IOException {
        long damaged = 0;
        long firstDamaged = 0;
        while (lines.advance()) {
            try {
                events.take(lines);
            } catch (JsonProcessingException | java.io.CharConversionException notJson) {
                if (lines.isEnded() && damaged++ == 0) {
                    firstDamaged = lines.number();
                }
            }
            if (lines.isTooLong() && !events.sawAny()) {
                return "line " + lines.number() + " is longer than the limit of " + (Lines.LIMIT >> 20) + " MiB";
            } else if (lines.isTooLong()) {
                notify(file + ":" + lines.number() + ": the line is longer than the limit of " + (Lines.LIMIT >> 20)
                        + " MiB, so only its start is read");
            } else if (!events.sawAny() && lines.number() >= MAX_LINES_BEFORE_AN_EVENT) {
                return "none of its first " + MAX_LINES_BEFORE_AN_EVENT + " lines is an event";
            }
        }
        if (damaged > 0 && events.sawAny()) {
            notify(file + ":" + firstDamaged + ": not valid JSON; " + Summary.count(damaged, "such line")
                    + " left out");
            events.missedSome();
        }
        return "";
    }

    private InputStream counted(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                long before = done;
                done += Math.max(0, count);
                if (done / BYTES_BETWEEN_REPORTS > before / BYTES_BETWEEN_REPORTS) {
                    progress.accept(done, total);
                }
                return count;
            }
        };
    }
}
