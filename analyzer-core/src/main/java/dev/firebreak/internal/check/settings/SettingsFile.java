package dev.firebreak.internal.check.settings;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.api.Rule;
import dev.firebreak.api.RuleOption;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.source.Spelling;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.spark.lineage.StatedSizes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Reads {@code firebreak.toml}. */
public final class SettingsFile {
    private static final List<String> KEYS = Texts.words(
            "version include exclude include-tests encoding spark-version baseline fail-on strict select rules cluster measurements sizes");
    private static final List<String> RULE_STATES = Texts.words("off on note warning error");
    private static final long FORMAT_VERSION = 1;

    private final Set<String> ignored = new HashSet<>();
    private final Map<String, Level> levels = new HashMap<>();
    private final Map<RuleOption<?>, Object> options = new HashMap<>();

    private final Map<String, List<String>> excludeByRule = new TreeMap<>();
    private final String name;

    private SettingsFile(String name) {
        this.name = name;
    }

    /** For a command that runs no rule, and so cannot know the ids of a plugin's. */
    public static Settings readWithAnyRules(Path root) {
        return parse(root, ProjectRoot.SETTINGS_FILE, null);
    }

    /**
     * The defaults, where the root has no such file.
     *
     * @param name what complaints call the file
     */
    public static Settings read(Path root, String name, List<Rule> known) {
        return parse(root, name, known);
    }

    private static Settings parse(Path root, String name, @Nullable List<Rule> known) {
        Path file = root.resolve(ProjectRoot.SETTINGS_FILE);
        if (!Files.exists(file)) {
            return Settings.DEFAULT;
        }
        try {
            return new SettingsFile(name).parse(Texts.decode(Files.readAllBytes(file)), known);
        } catch (IOException e) {
            throw new FirebreakException("cannot read " + file + ": " + Texts.reason(e), e);
        }
    }

    private Settings parse(String text, @Nullable List<Rule> known) {
        List<String> ruleIds =
                known == null ? null : known.stream().map(Rule::id).toList();
        TomlParseResult parsed = Toml.parse(text.replace("\r\n", "\n").replace('\r', '\n'));
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            throw new FirebreakException(name + ":" + error.position().line() + ": " + error.getMessage());
        }
        Section top = new Section(name, parsed);
        if (top.whole("version", 1).orElse(FORMAT_VERSION) > FORMAT_VERSION) {
            throw top.error("version", "this file is for a later release of Firebreak");
        }
        top.allow("key", KEYS);
        top.table("rules").ifPresent(rules -> {
            rules.keys().stream().filter(KEYS::contains).findFirst().ifPresent(key -> {
                throw rules.error(key, "`" + key + "` must stand above `[rules]`");
            });
            rules.allow("rule", ruleIds == null ? rules.keys() : ruleIds);
            rules.keys().forEach(id -> rule(rules, id, optionsOf(id, known)));
        });
        for (String id : top.texts("select")) {
            if (ruleIds != null && !ruleIds.contains(id)) {
                throw top.error("select", Spelling.unknown("rule", id, ruleIds));
            }
        }
        Settings.Scope scope = new Settings.Scope(
                top.texts("include"),
                top.texts("exclude"),
                top.flag("include-tests").orElse(false),
                top.parsed("encoding", Texts::charset, "the name of an encoding, such as \"GBK\"")
                        .orElse(null),
                excludeByRule);
        return new Settings(
                Set.copyOf(top.texts("select")),
                ignored,
                levels,
                options,
                scope,
                top.parsed("spark-version", SparkVersion::parse, "a quoted version, such as \"3.5\"")
                        .orElse(null),
                top.text("baseline").orElse(null),
                top.choice("fail-on", FailOn.labels()).map(FailOn::of).orElse(FailOn.WARNING),
                top.flag("strict").orElse(false),
                top.table("cluster").map(table -> cluster(table, top)).orElse(null),
                top.text("measurements").orElse(null),
                top.table("sizes").map(SettingsFile::sizes).orElse(StatedSizes.NONE));
    }

    private static StatedSizes sizes(Section table) {
        Map<String, Long> byPattern = new HashMap<>();
        for (String pattern : table.keys()) {
            if (table.isTable(pattern)) {
                throw table.error(pattern, "put a name with a dot in quotes, as in \"sales.orders\" = \"40g\"");
            }
            byPattern.put(pattern, table.size(pattern).orElseThrow());
        }
        return new StatedSizes(byPattern);
    }

    private static Cluster cluster(Section table, Section top) {
        table.allow(
                "key",
                Texts.words(
                        "nodes cores memory reserve-cores reserve-memory manager executor-cores overhead-factor off-heap input-size"));
        for (String key : List.of("nodes", "cores", "memory")) {
            if (!table.keys().contains(key)) {
                throw top.error("cluster", "`[cluster]` needs `" + key + "`");
            }
        }
        double factor = table.value("overhead-factor", Number.class, "a number")
                .map(Number::doubleValue)
                .orElse(Cluster.STANDARD_OVERHEAD);
        if (!(factor > 0 && factor <= 10)) {
            throw table.error("overhead-factor", "`overhead-factor` must be above 0, and at most 10");
        }
        return new Cluster(
                table.whole("nodes", 1).orElseThrow().intValue(),
                table.whole("cores", 1).orElseThrow().intValue(),
                table.size("memory").orElseThrow() / ByteSizes.MIB,
                table.whole("reserve-cores", 0).orElse(1L).intValue(),
                table.size("reserve-memory").orElse(ByteSizes.GIB) / ByteSizes.MIB,
                Cluster.Manager.valueOf(table.choice("manager", List.of("yarn", "kubernetes", "standalone"))
                        .orElse("yarn")
                        .toUpperCase(Locale.ROOT)),
                table.whole("executor-cores", 1).orElse(0L).intValue(),
                factor,
                table.size("off-heap").orElse(0L) / ByteSizes.MIB,
                table.size("input-size").orElse(0L) / ByteSizes.MIB);
    }

    private void rule(Section rules, String id, @Nullable List<RuleOption<?>> offered) {
        if (!rules.isTable(id)) {
            rules.choice(id, RULE_STATES).ifPresent(state -> setState(id, state));
            return;
        }
        if (offered == null) {
            return;
        }
        Section own = rules.table(id).orElseThrow();
        own.allow(
                "key",
                Stream.concat(Stream.of("level", "exclude"), offered.stream().map(RuleOption::key))
                        .toList());
        excludeByRule.put(id, own.texts("exclude"));
        own.choice("level", RULE_STATES).ifPresent(state -> setState(id, state));
        offered.forEach(option -> valueOf(option, own).ifPresent(value -> options.put(option, value)));
    }

    /** Null where the rules are not known, and so neither are their options. */
    private static @Nullable List<RuleOption<?>> optionsOf(String id, @Nullable List<Rule> known) {
        return known == null
                ? null
                : known.stream()
                        .filter(rule -> rule.id().equals(id))
                        .flatMap(rule -> rule.options().stream())
                        .toList();
    }

    private static Optional<?> valueOf(RuleOption<?> option, Section own) {
        String key = option.key();
        return switch (option.kind()) {
            case WHOLE -> own.whole(key, 0);
            case SIZE -> own.size(key);
            case FLAG -> own.flag(key);
            case TEXT -> own.text(key);
            case TEXTS -> Optional.of(own.texts(key)).filter(texts -> own.keys().contains(key));
        };
    }

    private void setState(String id, String state) {
        if (state.equals("off")) {
            ignored.add(id);
        } else if (!state.equals("on")) {
            levels.put(id, level(state));
        }
    }

    private static Level level(String label) {
        return Level.valueOf(label.toUpperCase(Locale.ROOT));
    }
}
