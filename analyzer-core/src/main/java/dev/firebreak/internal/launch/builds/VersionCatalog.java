package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.SourceFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/** Gradle's {@code gradle/libs.versions.toml}. */
final class VersionCatalog {
    private VersionCatalog() {}

    /** The coordinates of each library, by the name that a build writes after {@code libs.}; from the nearest catalog above it. */
    static Map<String, String> librariesFor(String build, SideFiles files) {
        for (int end = build.lastIndexOf('/'); ; end = build.lastIndexOf('/', end - 1)) {
            Optional<SourceFile> catalog =
                    files.textIfPresent(build.substring(0, end + 1) + "gradle/libs.versions.toml");
            if (catalog.isPresent() || end < 0) {
                return catalog.map(file -> libraries(Toml.parse(file.text()))).orElse(Map.of());
            }
        }
    }

    private static Map<String, String> libraries(TomlTable catalog) {
        Map<String, String> found = new HashMap<>();
        if (catalog.get("libraries") instanceof TomlTable libraries) {
            libraries
                    .entrySet()
                    .forEach(library -> found.put(
                            library.getKey().replace('-', '.').replace('_', '.'),
                            library.getValue() instanceof TomlTable parts
                                    ? coordinates(parts, catalog)
                                    : String.valueOf(library.getValue())));
        }
        return found;
    }

    private static String coordinates(TomlTable library, TomlTable catalog) {
        Object version = library.get("version");
        if (version instanceof TomlTable reference && catalog.get("versions") instanceof TomlTable versions) {
            version = versions.get(List.of(String.valueOf(reference.get("ref"))));
        }
        return (library.contains("module") ? library.get("module") : library.get("group") + ":" + library.get("name"))
                + ":" + (version instanceof String text ? text : "");
    }
}
