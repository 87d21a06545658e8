package dev.firebreak.internal.builds;

import dev.firebreak.internal.flow.Constants;
import dev.firebreak.internal.project.FileKind;
import dev.firebreak.internal.project.Problems;
import dev.firebreak.internal.project.SideFiles;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.symbols.TypeNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Reads POMs, with their parents in the project. Profiles count only by the properties of those that are active by default. */
final class MavenBuilds {
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]*)}");
    private static final int MAX_ROUNDS = 10;
    private static final int LONGEST_VALUE = 1000;

    private record Pom(String path, Xml project, List<Span> comments) {}

    private final SideFiles files;
    private final Problems problems;
    private final Map<String, Optional<Pom>> poms = new HashMap<>();

    MavenBuilds(SideFiles files, Problems problems) {
        this.files = files;
        this.problems = problems;
    }

    Builds.Parsed read(String path) {
        return pom(path)
                .map(pom -> new Builds.Parsed(List.of(new Module(lineage(pom)).build(path)), pom.comments()))
                .orElse(Builds.Parsed.NOTHING);
    }

    private Optional<Pom> pom(String path) {
        return poms.computeIfAbsent(
                path,
                key -> files.text(key).flatMap(file -> {
                    try {
                        List<Span> comments = new ArrayList<>();
                        return Optional.of(new Pom(key, Xml.parse(file, comments), comments));
                    } catch (SAXException e) {
                        problems.add(
                                key,
                                e instanceof SAXParseException located ? Math.max(1, located.getLineNumber()) : 1,
                                "cannot be parsed: " + e.getMessage());
                        return Optional.empty();
                    }
                }));
    }

    /** The POM, then its parents. */
    private List<Xml> lineage(Pom start) {
        List<Xml> found = new ArrayList<>();
        Optional<Pom> next = Optional.of(start);
        while (next.isPresent() && !found.contains(next.get().project())) {
            Pom child = next.get();
            found.add(child.project());
            String parent = child.project().at("parent", "artifactId").text();
            next = parent.isEmpty()
                    ? Optional.empty()
                    : files.of(FileKind.BUILD).stream()
                            .filter(path -> path.endsWith("pom.xml") && !path.equals(child.path()))
                            .sorted(Comparator.<String, Boolean>comparing(
                                            path -> !child.path().startsWith(Builds.folderOf(path)))
                                    .thenComparingInt(path -> -TypeNames.sharedLength(path, child.path())))
                            .flatMap(path -> pom(path).stream())
                            .filter(pom -> pom.project().at("artifactId").text().equals(parent))
                            .findFirst();
        }
        return found;
    }

    private static final class Module {
        private final List<Xml> lineage;
        private final Map<String, String> properties = new HashMap<>();
        private final Set<String> varying = new HashSet<>();

        Module(List<Xml> lineage) {
            this.lineage = lineage;
            for (Xml pom : lineage) {
                for (Xml profile : pom.at("profiles").children()) {
                    for (Xml property : profile.at("properties").children()) {
                        varying.add("${" + property.name() + "}");
                        if (profile.at("activation", "activeByDefault").text().equals("true")) {
                            properties.putIfAbsent(property.name(), property.text());
                        }
                    }
                }
                pom.at("properties")
                        .children()
                        .forEach(property -> properties.putIfAbsent(property.name(), property.text()));
                if (pom.at("version").exists()) {
                    properties.putIfAbsent("project.version", pom.at("version").text());
                }
            }
        }

        Build build(String path) {
            List<Xml> shade = plugin("maven-shade-plugin");
            List<Xml> assembly = plugin("maven-assembly-plugin");
            Stream<Xml> makers = Stream.concat(
                    shade.stream().limit(1),
                    within(assembly, "descriptorRef").filter(kind -> kind.text().equals("jar-with-dependencies")));
            Span fatJar = lineage.get(0).at("packaging").text().equals("pom")
                    ? null
                    : makers.map(maker -> maker.name().equals("plugin")
                                    ? maker.at("artifactId").place()
                                    : maker.place())
                            .findFirst()
                            .orElse(null);
            Map<String, Dependency> dependencies = new LinkedHashMap<>();
            for (Xml pom : lineage) {
                pom.at("dependencies").children().stream()
                        .filter(written -> written.at("artifactId").exists())
                        .forEach(written -> dependencies.putIfAbsent(key(written), dependency(written, shade)));
            }
            int javaRelease = Stream.concat(
                            Stream.of("release", "target")
                                    .flatMap(name -> within(plugin("maven-compiler-plugin"), name))
                                    .map(Xml::text),
                            Stream.of("${maven.compiler.release}", "${maven.compiler.target}"))
                    .mapToInt(written -> Build.javaRelease(resolve(written)))
                    .max()
                    .orElse(0);
            return Build.of(
                    Build.Tool.MAVEN,
                    path,
                    List.copyOf(dependencies.values()),
                    fatJar,
                    within(shade, "relocation")
                            .map(relocation -> resolve(relocation.at("pattern").text())
                                    .replace('/', '.')
                                    .replaceFirst(Constants.HOLE + ".*", ""))
                            .toList(),
                    javaRelease);
        }

        /** Its declarations and then its managed ones; none unless the module runs it. */
        private List<Xml> plugin(String artifact) {
            Function<String[], List<Xml>> declared = path -> lineage.stream()
                    .flatMap(pom -> pom.at(path).children().stream()
                            .filter(plugin -> plugin.at("artifactId").text().equals(artifact)
                                    && (pom == lineage.get(0)
                                            || !plugin.at("inherited").text().equals("false"))))
                    .toList();
            List<Xml> run = declared.apply(new String[] {"build", "plugins"});
            return run.isEmpty()
                    ? run
                    : Stream.concat(
                                    run.stream(),
                                    declared.apply(new String[] {"build", "pluginManagement", "plugins"}).stream())
                            .toList();
        }

        private static Stream<Xml> within(List<Xml> plugin, String name) {
            return plugin.stream().flatMap(declaration -> declaration.all(name).stream());
        }

        private String key(Xml dependency) {
            return resolve(dependency.at("groupId").text() + ":"
                            + dependency.at("artifactId").text()) + ":"
                    + dependency.at("type").text().replaceFirst("^jar$", "")
                    + dependency.at("classifier").text();
        }

        private Dependency dependency(Xml written, List<Xml> shade) {
            List<Xml> sources = Stream.concat(
                            Stream.of(written),
                            lineage.stream()
                                    .flatMap(pom -> pom.at("dependencyManagement", "dependencies").children().stream())
                                    .filter(managed -> key(managed).equals(key(written))))
                    .toList();
            Function<String, String> first = name -> sources.stream()
                    .map(source -> source.at(name).text())
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("");
            String group = resolve(written.at("groupId").text());
            String artifact = resolve(written.at("artifactId").text());
            String scope = first.apply("scope");
            // With no version in sight, a parent out of sight manages it, and may give it a scope too.
            boolean isBundled = !varying.contains(scope)
                    && List.of("", "compile", "runtime").contains(resolve(scope))
                    && !(scope.isEmpty() && first.apply("version").isEmpty())
                    && (patterns(shade, "includes").isEmpty() || matches(patterns(shade, "includes"), group, artifact))
                    && !matches(patterns(shade, "excludes"), group, artifact);
            return Dependency.of(
                    group,
                    artifact,
                    resolve(first.apply("version")),
                    isBundled,
                    written.at("artifactId").place());
        }

        private List<String> patterns(List<Xml> shade, String list) {
            return within(shade, "artifactSet")
                    .flatMap(set -> set.at(list).children().stream())
                    .map(pattern -> resolve(pattern.text()))
                    .toList();
        }

        private static boolean matches(List<String> patterns, String group, String artifact) {
            return patterns.stream()
                    .map(pattern -> (pattern + ":*").split(":", -1))
                    .anyMatch(parts -> fits(parts[0], group) && fits(parts[1], artifact));
        }

        private static boolean fits(String pattern, String name) {
            int star = pattern.indexOf('*');
            return star < 0
                    ? name.equals(pattern)
                    : name.startsWith(pattern.substring(0, star))
                            && name.endsWith(pattern.substring(pattern.lastIndexOf('*') + 1));
        }

        private String resolve(String written) {
            String text = written;
            for (int round = 0; round < MAX_ROUNDS && text.contains("${") && text.length() < LONGEST_VALUE; round++) {
                text = PROPERTY.matcher(text)
                        .replaceAll(match ->
                                Matcher.quoteReplacement(properties.getOrDefault(match.group(1), Constants.HOLE)));
            }
            return text.contains("${") ? Constants.HOLE : text;
        }
    }
}
