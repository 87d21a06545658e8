package dev.firebreak.internal.code.project;

import dev.firebreak.internal.code.source.Language;
import org.jspecify.annotations.Nullable;

/** The kinds of file that are checked, told by their names. */
public enum FileKind {
    CODE,
    SCRIPT,
    SETTINGS,
    BUILD;

    public static @Nullable FileKind of(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        if (Language.of(name) != null) {
            return CODE;
        }
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "sh", "bash", "ksh", "zsh" -> SCRIPT;
            case "conf", "properties" -> SETTINGS;
            case "sbt", "gradle" -> BUILD;
            case "xml", "kts" -> name.equals("pom.xml") || name.endsWith(".gradle.kts") ? BUILD : null;
            // Its first line decides.
            default -> name.contains(".") ? null : SCRIPT;
        };
    }
}
