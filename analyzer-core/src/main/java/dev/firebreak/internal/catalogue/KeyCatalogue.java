package dev.firebreak.internal.catalogue;

import dev.firebreak.internal.settings.ByteSizes;
import dev.firebreak.internal.settings.SparkVersion;
import dev.firebreak.internal.settings.Spelling;
import dev.firebreak.internal.source.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spark's settings, release by release. Where a release is null it is not known, and only what holds for all is told. */
public final class KeyCatalogue {
    /** What has become of a key. */
    public enum Fate {
        RENAMED,
        DEPRECATED,
        REMOVED,
        IGNORED
    }

    /** @param successor empty if it has none */
    public record Obsolete(Fate fate, SparkVersion since, String successor) {}

    /** What some releases say of a key; the cells are those after its name and range. */
    private record Row(SparkVersion first, SparkVersion last, List<String> cells) {
        boolean covers(SparkVersion release) {
            return release.isAtLeast(first) && last.isAtLeast(release);
        }

        boolean isRegistered() {
            return !cells.get(0).equals("named");
        }
    }

    private static final class Loaded {
        static final KeyCatalogue INSTANCE = new KeyCatalogue();
    }

    private final Map<String, List<Row>> keys = read("keys.tsv");
    private final Map<String, List<Row>> obsolete = read("obsolete-keys.tsv");
    private final Map<String, Obsolete> ignored = new HashMap<>();
    private final Map<String, String> mistaken = new HashMap<>();
    private final List<String> prefixes = new ArrayList<>();

    private KeyCatalogue() {
        for (String line : Texts.resource(KeyCatalogue.class, "unregistered-keys.txt")
                .lines()
                .filter(text -> !text.isBlank() && !text.startsWith("#"))
                .toList()) {
            List<String> words = Texts.words(line);
            switch (words.get(0)) {
                case "prefix" -> prefixes.addAll(words.subList(1, words.size()));
                case "ignored" ->
                    ignored.put(
                            words.get(1),
                            new Obsolete(
                                    Fate.IGNORED, Tables.version(words.get(2)), words.size() > 3 ? words.get(3) : ""));
                case "mistaken" -> mistaken.put(words.get(1), words.get(2));
                default ->
                    Texts.words("shuffle rpc files")
                            .forEach(module -> keys.put(
                                    "spark." + module + "." + words.get(1),
                                    List.of(new Row(
                                            SparkRelease.oldest().version(),
                                            SparkRelease.newest().version(),
                                            List.of("core", words.get(2), "")))));
            }
        }
    }

    /** Read when first wanted, since most checks meet no setting. */
    public static KeyCatalogue get() {
        return Loaded.INSTANCE;
    }

    private static Map<String, List<Row>> read(String file) {
        Map<String, List<Row>> rows = new HashMap<>();
        for (List<String> row : Tables.rows(file, 6)) {
            rows.computeIfAbsent(row.get(0), key -> new ArrayList<>())
                    .add(new Row(Tables.version(row.get(1)), Tables.version(row.get(2)), row.subList(3, row.size())));
        }
        return rows;
    }

    /** The release's own row; else all that declare the key, since a key that is only named is read much the same. */
    private List<Row> declarations(String key, @Nullable SparkVersion release) {
        List<Row> all = keys.getOrDefault(key, List.of()).stream()
                .filter(Row::isRegistered)
                .toList();
        List<Row> own = release == null
                ? List.of()
                : all.stream().filter(row -> row.covers(release)).toList();
        return own.isEmpty() ? all : own;
    }

    /** What Spark wants instead, where it refuses a value. */
    public Optional<String> complaint(String key, String value, @Nullable SparkVersion release) {
        List<Optional<String>> complaints = declarations(key, release).stream()
                .map(row -> ValueType.of(row.cells().get(1), row.cells().get(2))
                        .complaint(ByteSizes.respelt(value, release)))
                .toList();
        return complaints.isEmpty() || complaints.contains(Optional.empty())
                ? Optional.empty()
                : complaints.get(complaints.size() - 1);
    }

    /** Whether a key is read only when the context or the session starts. */
    public boolean isFixedAtStart(String key, @Nullable SparkVersion release) {
        List<Row> rows = declarations(key, release);
        return !rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> row.cells().get(0).equals("static")
                                || (row.cells().get(0).equals("core") && !key.startsWith("spark.sql.")));
    }

    /** The name under which Spark reads an old key. */
    public String current(String key) {
        List<Row> rows = obsolete.getOrDefault(key, List.of());
        return !rows.isEmpty() && rows.get(0).cells().get(0).equals("renamed") && !key.endsWith(".mb")
                ? rows.get(0).cells().get(2)
                : key;
    }

    /** For an unknown release, its fate in the newest. */
    public Optional<Obsolete> obsolete(String key, @Nullable SparkVersion release) {
        SparkVersion wanted = release == null
                ? SparkRelease.newest().version()
                : SparkRelease.nearest(release).version();
        return Optional.ofNullable(ignored.get(key))
                .or(() -> listed(key, wanted))
                .or(() -> dropped(key))
                .filter(found -> release == null || release.isAtLeast(found.since()));
    }

    private Optional<Obsolete> listed(String key, SparkVersion release) {
        List<Row> rows = obsolete.getOrDefault(key, List.of());
        return rows.stream()
                .filter(row -> release.isAtLeast(row.first()))
                .reduce((earlier, later) -> later)
                .map(row -> {
                    // For a renamed key Spark gives the age of the setting, not of its name.
                    Row first = rows.get(0);
                    SparkVersion since =
                            first.first().equals(SparkRelease.oldest().version())
                                            && !first.cells().get(1).isEmpty()
                                    ? Tables.version(first.cells().get(1))
                                    : first.first();
                    Fate fate = row.covers(release)
                            ? Fate.valueOf(row.cells().get(0).toUpperCase(Locale.ROOT))
                            : Fate.IGNORED;
                    return new Obsolete(fate, since, row.cells().get(2));
                });
    }

    /** The cluster managers' keys are read from only some releases, so their absence shows nothing. */
    private Optional<Obsolete> dropped(String key) {
        List<Row> rows = keys.getOrDefault(key, List.of());
        if (rows.isEmpty() || Stream.of("yarn", "kubernetes", "mesos").anyMatch(key::contains)) {
            return Optional.empty();
        }
        Row last = rows.get(rows.size() - 1);
        SparkVersion next = SparkRelease.after(last.last());
        return last.isRegistered() && next != null && prefixes.stream().noneMatch(key::startsWith)
                ? Optional.of(new Obsolete(Fate.IGNORED, next, ""))
                : Optional.empty();
    }

    /** The real key that an unknown one is a near miss of. */
    public Optional<String> meant(String key) {
        if (keys.containsKey(key)
                || obsolete.containsKey(key)
                || ignored.containsKey(key)
                || prefixes.stream().anyMatch(key::startsWith)) {
            return Optional.empty();
        }
        if (mistaken.containsKey(key)) {
            return Optional.of(mistaken.get(key));
        }
        return keys.entrySet().stream()
                .filter(entry -> entry.getValue().stream().anyMatch(Row::isRegistered)
                        || entry.getKey().equals("spark.master"))
                .map(Map.Entry::getKey)
                .filter(real -> isNear(key, real))
                .min(Comparator.<String>comparingInt(real -> Spelling.distance(key, real))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** Whether a key has the letters of one of Spark's, with other separators. */
    public boolean isRestyled(String key) {
        return meant(key)
                .filter(real -> letters(real).equals(letters(key)) && !real.equalsIgnoreCase(key))
                .isPresent();
    }

    private static boolean isNear(String typed, String real) {
        if (Math.abs(typed.length() - real.length()) > "spark.".length()) {
            return false;
        }
        if (real.equals("spark." + typed)
                || letters(typed).equals(letters(real))
                || typed.replace("spark.sql.", "spark.").equals(real.replace("spark.sql.", "spark."))) {
            return true;
        }
        List<String> one = Texts.words(typed.replace('.', ' '));
        List<String> other = Texts.words(real.replace('.', ' '));
        int edits = 0;
        for (int i = 0; one.size() == other.size() && i < one.size() && edits <= 2; i++) {
            int distance = one.get(i).equals(other.get(i)) ? 0 : Spelling.distance(one.get(i), other.get(i));
            // A short word with other letters is another word.
            edits += distance * 4 > Math.max(one.get(i).length(), other.get(i).length()) ? 3 : distance;
        }
        return one.size() == other.size() && edits <= 2;
    }

    private static String letters(String key) {
        return key.toLowerCase(Locale.ROOT).replace(".", "").replace("-", "").replace("_", "");
    }
}
