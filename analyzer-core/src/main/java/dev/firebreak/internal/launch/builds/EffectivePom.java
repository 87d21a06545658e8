package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A POM with its parents, and the profiles that a plain {@code mvn package} turns on. */
final class EffectivePom {
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]*)}");
    private static final int MAX_ROUNDS = 10;
    private static final int LONGEST_VALUE = 1000;

    /** Public parents, which say nothing of Spark's scope or of relocations. */
    private static final Set<String> NEUTRAL_PARENTS = Texts.wordSet("apache oss-parent spring-boot-starter-parent");

    private enum Activity {
        ON,
        OFF,
        /** The machine decides. */
        UNKNOWN
    }

    /** A project or one of its active profiles. */
    private record Layer(Xml xml, boolean isInherited) {}

    private final List<Xml> lineage;
    private final MavenConfig config;
    private final List<Layer> layers = new ArrayList<>();
    private final List<Xml> otherProfiles = new ArrayList<>();
    private final Map<String, String> properties = new HashMap<>();
    private final Set<String> varying = new HashSet<>();

    /** @param lineage the POM, then its parents */
    EffectivePom(List<Xml> lineage, MavenConfig config) {
        this.lineage = lineage;
        this.config = config;
        properties.putAll(config.properties());
        for (Xml pom : lineage) {
            List<Xml> profiles = pom.at("profiles").children();
            for (int i = profiles.size() - 1; i >= 0; i--) {
                addProfile(profiles.get(i), activity(profiles.get(i), profiles), pom != lineage.get(0));
            }
            addLayer(pom, pom != lineage.get(0));
            if (pom.at("version").exists()) {
                properties.putIfAbsent("project.version", pom.at("version").text());
            }
        }
    }

    private void addProfile(Xml profile, Activity activity, boolean isInherited) {
        for (Xml property : profile.at("properties").children()) {
            varying.add("${" + property.name() + "}");
            if (activity == Activity.UNKNOWN) {
                properties.putIfAbsent(property.name(), Constants.HOLE);
            }
        }
        if (activity == Activity.ON) {
            addLayer(profile, isInherited);
        } else {
            otherProfiles.add(profile);
        }
    }

    private void addLayer(Xml xml, boolean isInherited) {
        layers.add(new Layer(xml, isInherited));
        xml.at("properties").children().forEach(property -> properties.putIfAbsent(property.name(), property.text()));
    }

    /** A default profile gives way to any other of its POM that is on. */
    private Activity activity(Xml profile, List<Xml> siblings) {
        Activity own = triggered(profile);
        if (own == Activity.ON
                || config.turnsOff(profile.at("id").text())
                || !profile.at("activation", "activeByDefault").text().equals("true")) {
            return own;
        }
        List<Activity> others = siblings.stream().map(this::triggered).toList();
        if (others.contains(Activity.ON)) {
            return own;
        }
        return others.contains(Activity.UNKNOWN) ? Activity.UNKNOWN : Activity.ON;
    }

    private Activity triggered(Xml profile) {
        String id = profile.at("id").text();
        if (config.turnsOn(id)) {
            return Activity.ON;
        }
        Xml property = profile.at("activation", "property");
        if (config.turnsOff(id) || (property.exists() && !holds(property))) {
            return Activity.OFF;
        }
        if (Stream.of("jdk", "os", "file", "packaging", "condition")
                .anyMatch(test -> profile.at("activation", test).exists())) {
            return Activity.UNKNOWN;
        }
        return property.exists() ? Activity.ON : Activity.OFF;
    }

    private boolean holds(Xml test) {
        String name = test.at("name").text();
        String wanted = test.at("value").text();
        String given = config.properties().get(name.replaceFirst("^!", ""));
        return wanted.isEmpty()
                ? name.startsWith("!") == (given == null)
                : wanted.startsWith("!") != wanted.replaceFirst("^!", "").equals(given);
    }

    /** The projects and active profiles, the one that wins first. */
    List<Xml> layers() {
        return layers.stream().map(Layer::xml).toList();
    }

    /** Those that some runs turn on. */
    List<Xml> otherProfiles() {
        return otherProfiles;
    }

    boolean makesJar() {
        return !lineage.get(0).at("packaging").text().equals("pom");
    }

    /** Such a parent may manage scopes and configure plugins. */
    boolean hasParentOutOfSight() {
        Xml parent = lineage.get(lineage.size() - 1).at("parent");
        return parent.exists()
                && !NEUTRAL_PARENTS.contains(parent.at("artifactId").text());
    }

    boolean isChosenByProfile(String written) {
        return varying.contains(written);
    }

    boolean declares(String plugin) {
        return declarations(plugin, "build", "plugins").findAny().isPresent();
    }

    /** Its declarations and then its managed ones. */
    List<Xml> plugin(String artifact) {
        return Stream.concat(
                        declarations(artifact, "build", "plugins"),
                        declarations(artifact, "build", "pluginManagement", "plugins"))
                .toList();
    }

    private Stream<Xml> declarations(String artifact, String... path) {
        return layers.stream()
                .flatMap(layer -> layer.xml().at(path).children().stream()
                        .filter(plugin -> plugin.at("artifactId").text().equals(artifact))
                        .filter(plugin -> !layer.isInherited()
                                || !plugin.at("inherited").text().equals("false")));
    }

    /** The first value that any of the elements has at a path; else empty. */
    String first(List<Xml> elements, String... path) {
        return elements.stream()
                .map(element -> element.at(path))
                .filter(found -> !found.text().isEmpty())
                .findFirst()
                .map(found -> resolve(found.text()))
                .orElse("");
    }

    /** Empty where it is not set. */
    String property(String name) {
        return resolve(properties.getOrDefault(name, ""));
    }

    String resolve(String written) {
        String text = written;
        for (int round = 0; round < MAX_ROUNDS && text.contains("${") && text.length() < LONGEST_VALUE; round++) {
            text = PROPERTY.matcher(text)
                    .replaceAll(
                            match -> Matcher.quoteReplacement(properties.getOrDefault(match.group(1), Constants.HOLE)));
        }
        return text.contains("${") ? Constants.HOLE : text;
    }
}
