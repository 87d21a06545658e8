package dev.firebreak.catalogue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Arguments: the folder to write to, then a classpath file for each release, oldest first. */
final class Generator {
    private static final String NOTICE = "# Written by bin/update-catalogue from Spark's jars; do not edit.\n# ";

    private Generator() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        List<Release> releases = new ArrayList<>();
        for (String file : Arrays.asList(args).subList(1, args.length)) {
            try (Spark spark = new Spark(Path.of(file))) {
                releases.add(new Release(spark));
            }
        }
        Path folder = Files.createDirectories(Path.of(args[0]));
        Files.writeString(
                folder.resolve("keys.tsv"),
                NOTICE + "key, first and last release, scope, type, refused values, default, since\n"
                        + runs(releases, release -> release.keys));
        Files.writeString(
                folder.resolve("obsolete-keys.tsv"),
                NOTICE + "key, first and last release, fate, since, successor\n"
                        + runs(releases, release -> release.obsolete));
        Files.writeString(
                folder.resolve("releases.tsv"),
                NOTICE
                        + "release, options, switches, least JDK, ignores unknown JVM flags, Guava, protobuf, Jackson, Netty\n"
                        + releases.stream()
                                .map(release -> release.summary + "\n")
                                .collect(Collectors.joining()));
    }

    /** One row for each run of releases that say the same of a key. */
    private static String runs(List<Release> releases, Function<Release, Map<String, String>> facts) {
        StringBuilder rows = new StringBuilder();
        for (String key : releases.stream()
                .flatMap(release -> facts.apply(release).keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new))) {
            int first = 0;
            for (int next = 1; next <= releases.size(); next++) {
                String said = facts.apply(releases.get(first)).get(key);
                if (next == releases.size()
                        || !Objects.equals(said, facts.apply(releases.get(next)).get(key))) {
                    if (said != null) {
                        rows.append(String.join("\t", key, releases.get(first).name, releases.get(next - 1).name, said)
                                        .stripTrailing())
                                .append('\n');
                    }
                    first = next;
                }
            }
        }
        return rows.toString();
    }
}
