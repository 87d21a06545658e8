package dev.firebreak.internal.launch.builds;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns an effective POM into a {@link Build}. */
final class MavenModule {
    private final EffectivePom pom;
    private final MavenPackaging packaging;

    MavenModule(EffectivePom pom) {
        this.pom = pom;
        this.packaging = new MavenPackaging(pom);
    }

    Build build(String path) {
        Map<String, Xml> written = new LinkedHashMap<>();
        for (Xml layer : pom.layers()) {
            // Of duplicates in one list, the last wins.
            Map<String, Xml> own = new LinkedHashMap<>();
            layer.at("dependencies").children().stream()
                    .filter(dependency -> dependency.at("artifactId").exists())
                    .forEach(dependency -> own.put(key(dependency), dependency));
            own.forEach(written::putIfAbsent);
        }
        return Build.of(
                Build.Tool.MAVEN,
                path,
                written.values().stream().map(this::dependency).toList(),
                packaging.fatJar(),
                javaRelease());
    }

    /** A release beats a target, and the plugin's own setting beats the property. */
    private int javaRelease() {
        List<Xml> plugin = pom.plugin("maven-compiler-plugin");
        List<Xml> settings = Stream.concat(
                        plugin.stream()
                                .flatMap(declaration -> declaration.all("execution").stream())
                                .filter(execution -> execution.at("id").text().equals("default-compile")),
                        plugin.stream())
                .toList();
        return Stream.of("release", "target")
                .flatMap(name ->
                        Stream.of(pom.first(settings, "configuration", name), pom.property("maven.compiler." + name)))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .map(Build::javaRelease)
                .orElse(0);
    }

    private String key(Xml dependency) {
        return pom.resolve(dependency.at("groupId").text() + ":"
                        + dependency.at("artifactId").text()) + ":"
                + dependency.at("type").text().replaceFirst("^jar$", "")
                + dependency.at("classifier").text();
    }

    private Dependency dependency(Xml written) {
        String key = key(written);
        List<Xml> sources = Stream.concat(
                        Stream.of(written),
                        pom.layers().stream()
                                .flatMap(layer -> layer.at("dependencyManagement", "dependencies").children().stream())
                                .filter(managed -> key(managed).equals(key)))
                .toList();
        String group = pom.resolve(written.at("groupId").text());
        String artifact = pom.resolve(written.at("artifactId").text());
        Dependency found = Dependency.of(
                group,
                artifact,
                pom.first(sources, "version"),
                isInRuntimeScope(sources) && !isProvidedByProfile(key) && packaging.admits(group, artifact),
                written.at("artifactId").place());
        boolean excludesAll = sources.stream()
                .flatMap(source -> source.all("exclusion").stream())
                .anyMatch(exclusion -> exclusion.at("groupId").text().equals("*")
                        && exclusion.at("artifactId").text().equals("*"));
        return excludesAll ? found.intransitive() : found;
    }

    private boolean isInRuntimeScope(List<Xml> sources) {
        String scope = sources.stream()
                .map(source -> source.at("scope").text())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        if (scope.isEmpty()) {
            // What manages it out of sight may give it a scope.
            return !pom.hasParentOutOfSight() && !pom.first(sources, "version").isEmpty();
        }
        return !pom.isChosenByProfile(scope)
                && List.of("", "compile", "runtime").contains(pom.resolve(scope));
    }

    private boolean isProvidedByProfile(String key) {
        return pom.otherProfiles().stream()
                .flatMap(profile -> profile.all("dependency").stream())
                .anyMatch(other -> other.at("scope").text().equals("provided")
                        && key(other).equals(key));
    }
}
