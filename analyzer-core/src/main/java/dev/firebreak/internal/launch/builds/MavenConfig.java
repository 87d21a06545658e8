package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Texts;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The properties and profiles that {@code .mvn/maven.config} gives to every run. */
record MavenConfig(Map<String, String> properties, Set<String> profiles) {
    private static final Pattern OPTION =
            Pattern.compile("(?<!\\S)(?:(-D|--define[=\\s])|-P|--activate-profiles[=\\s])\\s*+(\\S++)");

    /** The nearest above a POM. */
    static MavenConfig of(String pom, SideFiles files) {
        String folder = Builds.folderOf(pom);
        Optional<SourceFile> file = files.textIfPresent(folder + ".mvn/maven.config");
        if (file.isEmpty() && !folder.isEmpty()) {
            return of(folder.substring(0, folder.length() - 1), files);
        }
        MavenConfig config = new MavenConfig(new HashMap<>(), new HashSet<>());
        String text = file.map(SourceFile::text).orElse("").replaceAll("(?m)^#.*|\"", "");
        OPTION.matcher(text).results().forEach(option -> {
            if (option.group(1) == null) {
                config.profiles.addAll(Texts.words(option.group(2).replace(',', ' ')));
            } else {
                String[] parts = option.group(2).split("=", 2);
                config.properties.put(parts[0], parts.length > 1 ? parts[1] : "true");
            }
        });
        return config;
    }

    boolean turnsOn(String profile) {
        return profiles.contains(profile) || profiles.contains("+" + profile) || profiles.contains("?" + profile);
    }

    boolean turnsOff(String profile) {
        return profiles.contains("!" + profile) || profiles.contains("-" + profile);
    }
}
