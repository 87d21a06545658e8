package dev.firebreak.internal.logs;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the event logs at a path. A log is a file, or the files of a folder into which it was rolled. */
final class LogFiles {
    private static final Pattern ROLLED = Pattern.compile("events_(\\d{1,18})_.*");

    /** Databricks keeps the newest events in a file of this name, and earlier ones beside it with their time added. */
    private static final String NEWEST = "eventlog";

    private static final Pattern DATED = Pattern.compile(NEWEST + "-\\d{4}-\\d\\d-\\d\\d--.*");

    /** @param isNamed whether the user named it, and not just a folder that it lies in */
    record Log(Path name, List<Path> parts, boolean isNamed) {}

    private LogFiles() {}

    static List<Log> at(Path path) {
        try {
            if (!Files.isDirectory(path)) {
                path.getFileSystem().provider().checkAccess(path, java.nio.file.AccessMode.READ);
                return List.of(new Log(path, List.of(path), true));
            }
            return under(path);
        } catch (IOException e) {
            throw new FirebreakException("cannot read the event log " + path + ": " + Texts.reason(e), e);
        }
    }

    private static List<Log> under(Path folder) throws IOException {
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.filter(entry -> !isBookkeeping(nameOf(entry)))
                    .sorted()
                    .toList();
        }
        List<Path> rolled = rolledAmong(entries);
        List<Log> logs = new ArrayList<>(
                rolled.isEmpty() ? List.of() : List.of(new Log(folder, sinceCompaction(rolled), false)));
        for (Path entry : entries) {
            if (Files.isDirectory(entry, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
                logs.addAll(under(entry));
            } else if (Files.isRegularFile(entry) && !rolled.contains(entry)) {
                logs.add(new Log(entry, List.of(entry), false));
            }
        }
        return logs;
    }

    private static boolean isBookkeeping(String name) {
        return name.startsWith(".") || name.startsWith("appstatus_") || name.equals("_SUCCESS");
    }

    private static List<Path> rolledAmong(List<Path> entries) {
        List<Path> dated = entries.stream()
                .filter(entry -> DATED.matcher(nameOf(entry)).matches())
                .toList();
        if (!dated.isEmpty()) {
            return Stream.concat(
                            dated.stream(),
                            entries.stream().filter(entry -> nameOf(entry).equals(NEWEST)))
                    .toList();
        }
        return entries.stream()
                .filter(entry -> indexOf(entry) >= 0)
                .sorted(Comparator.comparingLong(LogFiles::indexOf))
                .toList();
    }

    /** A compacted file stands for itself and all before it. */
    private static List<Path> sinceCompaction(List<Path> parts) {
        int start = 0;
        for (int i = 0; i < parts.size(); i++) {
            start = nameOf(parts.get(i)).endsWith(".compact") ? i : start;
        }
        return parts.subList(start, parts.size());
    }

    private static long indexOf(Path file) {
        Matcher name = ROLLED.matcher(nameOf(file));
        return name.matches() ? Long.parseLong(name.group(1)) : -1;
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
