package dev.firebreak.catalogue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What one release says of its settings, its command line and its libraries. */
final class Release {
    private static final Pattern SHIPPED =
            Pattern.compile("<guava\\.version>([^<]+)<|<artifactId>guava</artifactId>\\s*<version>(\\d[^<]*)<");
    private static final Pattern PLAIN_DEFAULT = Pattern.compile("[\\w.-]+");

    /** For each key: scope, type, refused values, default and first version. */
    final Map<String, String> keys = new TreeMap<>();

    /** For each obsolete key: its fate, since when, and its successor. */
    final Map<String, String> obsolete = new TreeMap<>();

    final String name;
    final String summary;

    Release(Spark spark) throws IOException, ReflectiveOperationException {
        name = spark.release();
        spark.registerAndListKeys().forEach(key -> keys.put(key, "named\t\t\t\t"));
        Object sql = spark.object("sql.internal.SQLConf");
        spark.object("sql.internal.StaticSQLConf");
        Map<?, ?> sqlKeys = (Map<?, ?>) Spark.field(sql, "sqlConfEntries").orElseThrow();
        Set<?> staticKeys = (Set<?>) Spark.field(sql, "staticConfKeys").orElseThrow();
        Map<?, ?> entries = (Map<?, ?>) Spark.field(spark.object("internal.config.ConfigEntry"), "knownConfigs")
                .orElseThrow();
        for (Object entry : List.copyOf(entries.values())) {
            String key = Spark.call(entry, "key").toString();
            entry(entry, key, staticKeys.contains(key) ? "static" : sqlKeys.containsKey(key) ? "sql" : "core");
        }
        deprecations(spark.object("SparkConf"), sql);
        summary = summarize(spark);
    }

    private void entry(Object entry, String key, String scope) throws ReflectiveOperationException {
        String standard = Objects.toString(Spark.call(entry, "defaultValueString"), "");
        // A default that is worked out, or that names a user or a folder, is this machine's and not Spark's.
        boolean isFixed = !entry.getClass().getName().contains("Function")
                && PLAIN_DEFAULT.matcher(standard).matches()
                && !standard.equals(System.getProperty("user.name"));
        Converter converter = new Converter(Spark.call(entry, "valueConverter"));
        String type = converter.type(standard);
        String since = line(Spark.field(entry, "version").orElse(""));
        keys.put(key, String.join("\t", scope, type, converter.refused(type), isFixed ? standard : "", since));
        for (Object alternative : Spark.elements(Spark.call(entry, "alternatives"))) {
            obsolete.put(alternative.toString(), "renamed\t" + since + "\t" + key);
        }
    }

    private void deprecations(Object core, Object sql) throws ReflectiveOperationException {
        list(core, "deprecatedConfigs", "deprecated");
        list(sql, "deprecatedSQLConfigs", "deprecated");
        list(sql, "removedSQLConfigs", "removed");
        for (Object pair :
                Spark.elements(Spark.field(core, "configsWithAlternatives").orElseThrow())) {
            for (Object old : Spark.elements(Spark.call(pair, "_2"))) {
                obsolete.put(
                        Spark.call(old, "key").toString(),
                        "renamed\t" + line(Spark.call(old, "version")) + "\t" + Spark.call(pair, "_1"));
            }
        }
    }

    /** Of Spark's message, only the one other key that it names is kept. */
    private void list(Object owner, String field, String fate) throws ReflectiveOperationException {
        Object map = Spark.field(owner, field).orElse(null);
        for (Object pair : map == null ? List.of() : Spark.elements(map)) {
            String key = Spark.call(pair, "_1").toString();
            Object details = Spark.call(pair, "_2");
            List<String> named = Pattern.compile("spark(\\.\\w+)+")
                    .matcher(details.toString())
                    .results()
                    .map(MatchResult::group)
                    .filter(other -> !other.equals(key) && keys.containsKey(other))
                    .distinct()
                    .toList();
            obsolete.putIfAbsent(
                    key,
                    fate + "\t" + line(Spark.call(details, "version")) + "\t"
                            + (named.size() == 1 ? named.get(0) : ""));
        }
    }

    private static String line(Object version) {
        Matcher start = Pattern.compile("^\\d+\\.\\d+").matcher(version.toString());
        return start.find() ? start.group() : "";
    }

    private String summarize(Spark spark) throws IOException, ReflectiveOperationException {
        java.lang.reflect.Constructor<?> constructor =
                spark.type("org.apache.spark.launcher.SparkSubmitOptionParser").getDeclaredConstructor();
        constructor.setAccessible(true);
        Object parser = constructor.newInstance();
        String pom = spark.parentPom();
        Matcher guava = SHIPPED.matcher(pom);
        // Later releases relocate their protobuf.
        return String.join(
                "\t",
                name,
                options(parser, "opts"),
                options(parser, "switches"),
                pom.contains("<java.version>17<") ? "17" : "8",
                String.valueOf(ignoresUnknownFlags(spark)),
                guava.find() ? Objects.requireNonNullElse(guava.group(1), guava.group(2)) : "",
                pom.contains("<protobuf.version>2.5.0<") ? "2.5.0" : "",
                spark.versionOf("jackson-databind"),
                spark.versionOf("netty-all"));
    }

    private static String options(Object parser, String field) throws IllegalAccessException {
        return Arrays.stream((String[][]) Spark.field(parser, field).orElseThrow())
                .flatMap(Arrays::stream)
                .sorted()
                .collect(Collectors.joining(","));
    }

    private static boolean ignoresUnknownFlags(Spark spark) throws ReflectiveOperationException {
        try {
            return spark.type("org.apache.spark.launcher.JavaModuleOptions")
                    .getMethod("defaultModuleOptions")
                    .invoke(null)
                    .toString()
                    .contains("IgnoreUnrecognizedVMOptions");
        } catch (ClassNotFoundException beforeJava17) {
            return false;
        }
    }
}
