package dev.firebreak.catalogue;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/** Arguments: the list of libraries, the folder of their jars, and the file to write. */
final class ClassTable {
    private static final String NOTICE = """
        # Written by bin/update-catalogue from the jars in catalogue/libraries.txt; do not edit. Sorted, for binary search.
        # A row gives a class and its kind, and then each closed type that its methods return, with those methods.
        #   plain    not Serializable in any version
        #   closed   and neither is any subtype in the jars
        #   never    and it is final, or stands for something open
        #   unsure   Serializable in some version, or with a supertype that was not read
        """;

    /** Anonymous classes, and what Scala's compiler adds. */
    private static final Pattern GENERATED = Pattern.compile(".*(\\$([^A-Z].*)?|package-info)");

    /** A client's hundreds of commands with one type of reply would be a quarter of the table. */
    private static final int MAX_METHODS = 30;

    private final Hierarchy hierarchy = new Hierarchy();
    private final List<String> packages = new ArrayList<>();

    private ClassTable() {}

    public static void main(String[] args) throws IOException {
        ClassTable table = new ClassTable();
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            if (!line.isBlank() && !line.startsWith("#")) {
                table.read(List.of(line.split(" ")), Path.of(args[1]));
            }
        }
        table.hierarchy.link();
        Files.writeString(Path.of(args[2]), NOTICE + table.rows());
    }

    private void read(List<String> library, Path jars) throws IOException {
        packages.addAll(library.subList(2, library.size()));
        if (library.get(0).equals("jdk")) {
            hierarchy.read(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"));
            return;
        }
        String artifact = library.get(0).substring(library.get(0).indexOf(':') + 1);
        for (String version : List.of(library.get(1).split(","))) {
            try (FileSystem jar = FileSystems.newFileSystem(jars.resolve(artifact + "-" + version + ".jar"))) {
                hierarchy.read(jar.getPath("/"));
            }
        }
    }

    private String rows() {
        return hierarchy.names().stream()
                .filter(this::isListed)
                .filter(name -> hierarchy.isPlain(name) || !results(name).isEmpty())
                .map(name -> (name + " " + kind(name) + results(name)).replace('$', '.') + "\n")
                .sorted()
                .collect(joining());
    }

    private boolean isListed(String name) {
        String own = packageOf(name);
        boolean isWanted = packages.stream()
                .anyMatch(
                        wanted -> wanted.endsWith("*") ? own.startsWith(packageOf(wanted)) : own.equals(wanted + "."));
        return isWanted
                && !hierarchy.ancestry(name).contains("java.lang.Throwable")
                && !GENERATED.matcher(name).matches()
                && hierarchy.versionsOf(name).stream().anyMatch(type -> type.is(Opcodes.ACC_PUBLIC));
    }

    private String kind(String name) {
        if (hierarchy.isNeverSerializable(name)) {
            return "never";
        }
        if (hierarchy.isClosed(name)) {
            return "closed";
        }
        return hierarchy.isPlain(name) ? "plain" : "unsure";
    }

    /** As {@code Result=method,method}, without the class's own package. All overloads must agree. */
    private String results(String name) {
        Map<String, Set<String>> byResult = new TreeMap<>();
        hierarchy.results(name).forEach((method, results) -> {
            String result = results.iterator().next();
            if (results.size() == 1 && !method.contains("$") && hierarchy.isClosed(result) && isListed(result)) {
                String spelled = packageOf(result).equals(packageOf(name))
                        ? result.substring(packageOf(name).length())
                        : result;
                byResult.computeIfAbsent(spelled, key -> new TreeSet<>()).add(method);
            }
        });
        return byResult.entrySet().stream()
                .filter(entry -> entry.getValue().size() <= MAX_METHODS)
                .map(entry -> " " + entry.getKey() + "=" + String.join(",", entry.getValue()))
                .collect(joining());
    }

    /** With its last dot. */
    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }
}
