package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A library that a build depends on.
 *
 * @param artifact without its Scala suffix
 * @param scala that suffix; empty where there is none or it is not known, and so for the version
 * @param isBundled whether it is known to go into the fat jar, if there is one
 * @param isTransitive whether its own dependencies come with it
 */
public record Dependency(
        String group,
        String artifact,
        String scala,
        String version,
        boolean isBundled,
        boolean isTransitive,
        Span place,
        Span definition) {
    private static final Pattern SUFFIX = Pattern.compile("_(2\\.1[0-3]|3|" + Constants.HOLE + ")$");

    /** Unknown parts of the texts are {@link Constants#HOLE}s. */
    static Dependency of(String group, String artifact, String version, boolean isBundled, Span place) {
        Matcher suffix = SUFFIX.matcher(artifact);
        boolean hasSuffix = suffix.find();
        return new Dependency(
                group,
                hasSuffix ? artifact.substring(0, suffix.start()) : artifact,
                hasSuffix ? suffix.group(1).replace(Constants.HOLE, "") : "",
                version.contains(Constants.HOLE) || !version.matches("[0-9][\\w.-]*") ? "" : version,
                isBundled,
                true,
                place,
                place);
    }

    /** For one that the build only names. */
    Dependency definedAt(Span elsewhere) {
        return new Dependency(group, artifact, scala, version, isBundled, isTransitive, place, elsewhere);
    }

    Dependency intransitive() {
        return new Dependency(group, artifact, scala, version, isBundled, false, place, definition);
    }

    Dependency forcedTo(String other) {
        return new Dependency(group, artifact, scala, other, isBundled, isTransitive, place, definition);
    }

    /** Whether a pattern of files in a jar, such as {@code org/apache/**}, takes in all of a group's classes. */
    static boolean covers(String files, String group) {
        String folder = files.replaceFirst("^/", "").replaceFirst("\\*\\*(/\\*(\\.class|\\.\\*|\\*)?)?$", "");
        String classes = group.replace("com.google.guava", "com.google.common").replace('.', '/') + "/";
        return files.contains("**") && classes.startsWith(folder);
    }

    public boolean isSpark() {
        return group.equals("org.apache.spark");
    }

    /** Whether Spark's own distribution holds it. The connectors must be bundled. */
    public boolean isOnCluster() {
        return isSpark()
                && Texts.wordSet(
                                "core sql sql-api catalyst streaming mllib mllib-local graphx hive hive-thriftserver yarn kubernetes repl unsafe launcher")
                        .contains(artifact.replaceFirst("^spark-", ""));
    }
}
