package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.flow.Constants;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a module's shade or assembly plugin puts into a fat jar. */
final class MavenPackaging {
    private static final String SHADE = "maven-shade-plugin";
    private static final String ASSEMBLY = "maven-assembly-plugin";

    private final EffectivePom pom;

    /** Empty unless it runs. */
    private final List<Xml> shade;

    MavenPackaging(EffectivePom pom) {
        this.pom = pom;
        List<Xml> declared = pom.plugin(SHADE);
        boolean runs = pom.declares(SHADE)
                && executions(declared).stream().anyMatch(execution -> runs(execution, declared, "skip"));
        this.shade = runs ? declared : List.of();
    }

    @Nullable
    FatJar fatJar() {
        if (!pom.makesJar()) {
            return null;
        }
        if (!shade.isEmpty()) {
            return new FatJar(shade.get(0).at("artifactId").place(), true, relocated());
        }
        return within(assembly(), "descriptorRef")
                .filter(kind -> kind.text().equals("jar-with-dependencies"))
                .findFirst()
                .map(kind -> new FatJar(kind.place(), false, List.of()))
                .orElse(null);
    }

    /** With no execution it is still run, as {@code mvn assembly:single}. */
    private List<Xml> assembly() {
        List<Xml> declared = pom.plugin(ASSEMBLY);
        Collection<List<Xml>> executions = executions(declared);
        boolean runs = executions.isEmpty()
                ? !isSkipped(declared, "skipAssembly")
                : executions.stream().anyMatch(execution -> runs(execution, declared, "skipAssembly"));
        return runs
                        && pom.declares(ASSEMBLY)
                        && !pom.property("assembly.skipAssembly").equals("true")
                ? declared
                : List.of();
    }

    /** Each with all its declarations, the one that wins first. */
    private static Collection<List<Xml>> executions(List<Xml> plugin) {
        return within(plugin, "execution")
                .collect(Collectors.groupingBy(
                        execution -> execution.at("id").text().replaceFirst("^default$", "")))
                .values();
    }

    private boolean runs(List<Xml> execution, List<Xml> plugin, String skip) {
        // An empty phase unbinds a goal as `none` does.
        boolean isUnbound = execution.stream()
                .map(declaration -> declaration.at("phase"))
                .filter(Xml::exists)
                .limit(1)
                .map(phase -> pom.resolve(phase.text()))
                .anyMatch(phase -> !phase.matches(".*(package|test|verify|install|deploy|compile|classes)"));
        return !isUnbound
                && within(execution, "goal").findAny().isPresent()
                && !isSkipped(Stream.concat(execution.stream(), plugin.stream()).toList(), skip);
    }

    private boolean isSkipped(List<Xml> declarations, String skip) {
        return !List.of("", "false").contains(pom.first(declarations, "configuration", skip));
    }

    private List<String> relocated() {
        if (pom.hasParentOutOfSight()) {
            return List.of("");
        }
        return Stream.concat(within(shade, "relocation"), within(pom.otherProfiles(), "relocation"))
                .map(relocation -> pom.resolve(relocation.at("pattern").text())
                        .replace('/', '.')
                        .replaceFirst(Constants.HOLE + ".*", ""))
                .toList();
    }

    /** Whether the artifact set and the filters let a library's classes in. */
    boolean admits(String group, String artifact) {
        List<String> includes = patterns(within(shade, "artifactSet"), "includes");
        List<String> excludes = patterns(within(shade, "artifactSet"), "excludes");
        return (includes.isEmpty() || includes.stream().anyMatch(pattern -> matches(pattern, group, artifact)))
                && excludes.stream()
                        .noneMatch(pattern -> matches(pattern.replace(Constants.HOLE, "*"), group, artifact))
                && within(shade, "filter").noneMatch(filter -> empties(filter, group, artifact));
    }

    private boolean empties(Xml filter, String group, String artifact) {
        List<String> includes = patterns(Stream.of(filter), "includes");
        return matches(pom.resolve(filter.at("artifact").text()), group, artifact)
                && ((!includes.isEmpty() && includes.stream().noneMatch(files -> Dependency.covers(files, group)))
                        || patterns(Stream.of(filter), "excludes").stream()
                                .anyMatch(files -> Dependency.covers(files, group)));
    }

    private List<String> patterns(Stream<Xml> holders, String list) {
        return holders.flatMap(holder -> holder.at(list).children().stream())
                .map(pattern -> pom.resolve(pattern.text()))
                .toList();
    }

    private static Stream<Xml> within(List<Xml> elements, String name) {
        return elements.stream().flatMap(element -> element.all(name).stream());
    }

    private static boolean matches(String pattern, String group, String artifact) {
        String[] parts = (pattern + ":*").split(":", -1);
        return fits(parts[0], group) && fits(parts[1], artifact);
    }

    private static boolean fits(String pattern, String name) {
        int star = pattern.indexOf('*');
        return star < 0
                ? name.equals(pattern)
                : name.startsWith(pattern.substring(0, star))
                        && name.endsWith(pattern.substring(pattern.lastIndexOf('*') + 1));
    }
}
