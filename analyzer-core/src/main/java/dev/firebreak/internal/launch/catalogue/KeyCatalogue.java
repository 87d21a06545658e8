package dev.firebreak.internal.launch.catalogue;

import dev.firebreak.internal.code.source.Spelling;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

        boolean isNewerThan(SparkVersion release) {
            return cells.size() > 4
                    && SparkVersion.parse(cells.get(4))
                            .filter(since -> !release.isAtLeast(since))
                            .isPresent();
        }

        boolean isRegistered() {
            return !cells.get(0).equals("named");
        }
    }

    private static final class Loaded {
        static final KeyCatalogue INSTANCE = new KeyCatalogue();
    }

    /** The scope of the keys that Spark puts together as it runs. */
    private static final String TRANSPORT = "transport";

    /** The words that get put into a real key by mistake. Any other may be a vendor's or an application's name. */
    private static final Set<String> STRAY_SEGMENTS =
            Texts.wordSet("yarn kubernetes k8s mesos standalone cluster spark sql core conf config driver executor");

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
                                            List.of(TRANSPORT, words.get(2), "")))));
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
        if (release != null && lacks(key, release)) {
            return List.of();
        }
        List<Row> all = keys.getOrDefault(key, List.of()).stream()
                .filter(Row::isRegistered)
                .toList();
        List<Row> own = release == null
                ? List.of()
                : all.stream().filter(row -> row.covers(release)).toList();
        return own.isEmpty() ? all : own;
    }

    private boolean lacks(String key, SparkVersion release) {
        List<Row> rows = keys.getOrDefault(key, List.of());
        if (isManagers(key) || !release.isAtLeast(SparkRelease.oldest().version())) {
            return rows.stream().anyMatch(row -> row.isNewerThan(release));
        }
        return !isKnownTo(key, SparkRelease.nearest(release).version());
    }

    private boolean isKnownTo(String key, SparkVersion release) {
        return keys.getOrDefault(key, List.of()).stream().anyMatch(row -> row.covers(release));
    }

    /** The cluster managers' keys are read from only some releases, so their absence shows nothing. */
    private static boolean isManagers(String key) {
        return Stream.of("yarn", "kubernetes", "mesos").anyMatch(key::contains);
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
                                || row.cells().get(0).equals(TRANSPORT)
                                || (row.cells().get(0).equals("core") && !key.startsWith("spark.sql.")));
    }

    /** Whether a running session throws for a key that is fixed at its start, and does not merely keep it. */
    public boolean isRefusedBySession(String key, @Nullable SparkVersion release, boolean refusesCoreKeys) {
        List<Row> rows = declarations(key, release);
        if (rows.stream().allMatch(row -> row.cells().get(0).equals("static"))) {
            return true;
        }
        return refusesCoreKeys
                && release != null
                && release.isAtLeast(3, 0)
                && !isManagers(key)
                && rows.stream()
                        .allMatch(
                                row -> row.covers(release) && row.cells().get(0).equals("core"));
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
                .or(() -> listed(key, wanted, release != null))
                .or(() -> dropped(key))
                .filter(found -> release == null || release.isAtLeast(found.since()));
    }

    private Optional<Obsolete> listed(String key, SparkVersion release, boolean isReleaseKnown) {
        List<Row> rows = obsolete.getOrDefault(key, List.of());
        Row row = rows.stream()
                .filter(listed -> release.isAtLeast(listed.first()))
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (row == null || (!row.covers(release) && isDeclaredBy(key, release))) {
            return Optional.empty();
        }
        String successor = row.cells().get(2);
        SparkVersion end = SparkRelease.after(row.last());
        if (isReleaseKnown && end != null && !row.covers(release) && !isKnownTo(key, release)) {
            return Optional.of(new Obsolete(Fate.IGNORED, end, successor));
        }
        // For a renamed key Spark gives the age of the setting, not of its name.
        Row first = rows.get(0);
        boolean isOlderThanCatalogue =
                first.first().equals(SparkRelease.oldest().version())
                        && !first.cells().get(1).isEmpty();
        return Optional.of(new Obsolete(
                Fate.valueOf(row.cells().get(0).toUpperCase(Locale.ROOT)),
                isOlderThanCatalogue ? Tables.version(first.cells().get(1)) : first.first(),
                successor));
    }

    private boolean isDeclaredBy(String key, SparkVersion release) {
        return keys.getOrDefault(key, List.of()).stream().anyMatch(row -> row.isRegistered() && row.covers(release));
    }

    private Optional<Obsolete> dropped(String key) {
        List<Row> rows = keys.getOrDefault(key, List.of());
        if (rows.isEmpty() || isManagers(key)) {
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
        if (mistaken.containsKey(key)) {
            return Optional.of(mistaken.get(key));
        }
        if (keys.containsKey(key)
                || obsolete.containsKey(key)
                || ignored.containsKey(key)
                || prefixes.stream().anyMatch(key::startsWith)) {
            return Optional.empty();
        }
        return keys.entrySet().stream()
                .filter(entry -> entry.getValue().stream().anyMatch(Row::isRegistered)
                        || entry.getKey().equals("spark.master"))
                .map(Map.Entry::getKey)
                .filter(real -> isNear(key, real))
                .min(Comparator.<String>comparingInt(real -> Spelling.distance(key, real))
                        .thenComparing(Comparator.naturalOrder()))
                .or(() -> withoutStraySegment(key));
    }

    private Optional<String> withoutStraySegment(String key) {
        List<String> segments = List.of(key.split("\\.", -1));
        // The driver and the executors may each have their own RPC settings.
        if (segments.size() < 4 || key.matches("spark\\.(driver|executor)\\.rpc\\..*")) {
            return Optional.empty();
        }
        for (int i = 1; i < segments.size() - 1; i++) {
            List<String> rest = new ArrayList<>(segments);
            String stray = rest.remove(i);
            String real = String.join(".", rest);
            if ((STRAY_SEGMENTS.contains(stray) || stray.equals(segments.get(i - 1)))
                    && !declarations(real, null).isEmpty()) {
                return Optional.of(current(real));
            }
        }
        return Optional.empty();
    }

    /** Whether a key is one of Spark's with other separators or one more segment, as an application may name its own. */
    public boolean mayBeApplications(String key) {
        return meant(key)
                .filter(real -> (letters(real).equals(letters(key)) && !real.equalsIgnoreCase(key))
                        || withoutStraySegment(key).isPresent())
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
