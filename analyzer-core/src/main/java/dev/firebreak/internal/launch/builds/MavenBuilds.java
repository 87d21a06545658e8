package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.TypeNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Reads POMs, with their parents in the project. */
final class MavenBuilds {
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
                .map(pom -> new Builds.Parsed(List.of(module(pom)), pom.comments()))
                .orElse(Builds.Parsed.NOTHING);
    }

    private Build module(Pom pom) {
        return new MavenModule(new EffectivePom(lineage(pom), MavenConfig.of(pom.path(), files))).build(pom.path());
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
            next = parentOf(child);
        }
        return found;
    }

    private Optional<Pom> parentOf(Pom child) {
        Xml parent = child.project().at("parent");
        String name = parent.at("artifactId").text();
        if (name.isEmpty()) {
            return parent.exists()
                    ? parentByPath(child, parent.at("relativePath").text())
                    : Optional.empty();
        }
        return files.of(FileKind.BUILD).stream()
                .filter(path -> path.endsWith("pom.xml") && !path.equals(child.path()))
                .sorted(Comparator.<String, Boolean>comparing(
                                path -> !child.path().startsWith(Builds.folderOf(path)))
                        .thenComparingInt(path -> -TypeNames.sharedLength(path, child.path())))
                .flatMap(path -> pom(path).stream())
                .filter(pom -> pom.project().at("artifactId").text().equals(name))
                .findFirst();
    }

    /** From model 4.1.0 on, a parent needs no name. */
    private Optional<Pom> parentByPath(Pom child, String relativePath) {
        String folder = relativePath.isEmpty() ? ".." : relativePath.replaceFirst("pom\\.xml$", "");
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (Builds.folderOf(child.path()) + folder + "/pom.xml").split("/", -1)) {
            if (step.equals("..") && !steps.isEmpty()) {
                steps.removeLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.addLast(step);
            }
        }
        return Optional.of(String.join("/", steps))
                .filter(files.of(FileKind.BUILD)::contains)
                .flatMap(this::pom);
    }
}
