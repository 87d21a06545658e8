package dev.firebreak.internal.rules.closures.large;

import dev.firebreak.internal.code.flow.Contents;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Judges the values that the driver reads from files: which are tables, and which only settings or resources. */
final class Loads {
    private static final Set<String> FILLING = Texts.wordSet("load loadFromXML");
    private static final Set<String> PARSING = Texts.wordSet("load loadAs loadProperties readValue readTree fromJson");
    private static final Set<String> LOOKUPS =
            Texts.wordSet("get getProperty getOrDefault getOrElse contains containsKey apply has path");
    private static final Set<String> FROM_CLASS_PATH = Texts.wordSet("getResource getResourceAsStream fromResource");
    private static final Set<String> SETTINGS_PARSERS = Texts.wordSet("Yaml YAMLMapper YAMLFactory TomlMapper");
    private static final Set<String> SETTINGS_ENDINGS = Texts.wordSet(".yaml .yml .toml .ini .conf .cfg");
    private static final int MAX_CONVERSIONS = 4;
    private static final int MAX_STEPS = 64;

    private final Flow flow;
    private final Symbols symbols;

    Loads(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** The call that loads a value in which the task looks up its records. Settings are asked for fixed keys instead. */
    Optional<Site> ofTable(Site value, Task task) {
        if (symbols.constructed(value.node()) != null) {
            return Optional.empty();
        }
        return Stream.concat(
                        Stream.of(value), flow.contents().of(value).stream().map(Contents.Supply::site))
                .flatMap(source -> loadBehind(source, MAX_CONVERSIONS).stream())
                .findFirst()
                .filter(load -> task.code().stream().anyMatch(site -> looksUpRecord(site, value, task)));
    }

    /** Also through calls such as {@code asScala.toMap}. */
    private Optional<Site> loadBehind(Site value, int conversions) {
        Optional<Site> load = parses(value) ? Optional.of(value) : filling(value);
        if (load.isPresent() || conversions == 0 || !(value.node() instanceof Call call) || call.receiver() == null) {
            return load;
        }
        boolean keepsAll =
                symbols.hasTrait(call, MethodTrait.ALL) || call.name().equals("stringPropertyNames");
        List<Site> sources = keepsAll ? flow.origins().of(value.at(call.receiver())) : List.of();
        return sources.stream()
                .flatMap(source -> loadBehind(source, conversions - 1).stream())
                .findFirst();
    }

    private Optional<Site> filling(Site value) {
        if (!symbols.libraryTypeOf(value.node()).is("Map")) {
            return Optional.empty();
        }
        return flow.uses().of(value).stream()
                .filter(use -> use.role() == Use.Role.RECEIVER && FILLING.contains(((Call) use.consumer()).name()))
                .map(Use::site)
                .filter(load -> !load.frame().isRemote())
                .findFirst();
    }

    private boolean parses(Site value) {
        return value.node() instanceof Call call
                && PARSING.contains(call.name())
                && !call.args().isEmpty()
                && flow.origins().of(value.at(call.args().get(0))).stream().anyMatch(this::isFile);
    }

    private boolean isFile(Site source) {
        String type = symbols.typeOf(source.node()).simpleName();
        return Stream.of("File", "Reader", "InputStream").anyMatch(type::endsWith)
                || (source.node() instanceof Call call
                        && List.of("open", "newInputStream", "toFile").contains(call.name()));
    }

    private boolean looksUpRecord(Site site, Site table, Task task) {
        if (!(site.node() instanceof Call call) || call.args().isEmpty()) {
            return false;
        }
        List<Site> asked;
        if (symbols.appliesVariable(call)) {
            asked = flow.origins().held(site, true);
        } else if (LOOKUPS.contains(call.name()) && call.receiver() != null) {
            asked = flow.origins().of(site.at(call.receiver()));
        } else {
            return false;
        }
        return asked.stream().anyMatch(table::mayBe)
                && task.dependsOnRecord(site.at(call.args().get(0)));
    }

    /** What is packed in the job's own jar, or written by hand as settings, is seldom large. */
    boolean isSideTable(Site read) {
        Set<Site> seen = new HashSet<>();
        List<Site> pending = new ArrayList<>(List.of(read));
        for (int i = 0; i < Math.min(pending.size(), MAX_STEPS); i++) {
            Site step = pending.get(i);
            if (showsSideTable(step.node())) {
                return true;
            }
            if (step.node() instanceof Call || step.node() instanceof New) {
                List<Site> parts = step.node().children().stream().map(step::at).toList();
                flow.origins().ofAll(parts).stream().filter(seen::add).forEach(pending::add);
            }
        }
        return false;
    }

    private static boolean showsSideTable(Node step) {
        if (step instanceof Literal literal && literal.value() instanceof String path) {
            return SETTINGS_ENDINGS.stream().anyMatch(path::endsWith);
        }
        return (step instanceof New made
                        && SETTINGS_PARSERS.contains(made.type().simpleName()))
                || (step instanceof Call call && FROM_CLASS_PATH.contains(call.name()));
    }
}
