package dev.firebreak.internal.builds;

import dev.firebreak.internal.flow.Constants;
import dev.firebreak.internal.project.FileKind;
import dev.firebreak.internal.project.SideFiles;
import dev.firebreak.internal.source.SourceFile;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.source.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the usual dependency lines of a Gradle build, in Groovy or Kotlin. */
final class GradleBuild {
    private static final Pattern COMMENT_OR_TEXT =
            Pattern.compile("\"[^\"\\r\\n]*+\"|'[^'\\r\\n]*+'|//[^\\r\\n]*+|/\\*(?s:.*?)\\*/");
    private static final String QUOTED = "[\"']([^\"'\\r\\n]*+)[\"']";
    private static final Pattern DEPENDENCY =
            Pattern.compile("\\b(\\w++)[ \\t(]++(?:group\\s*+[:=]\\s*+" + QUOTED + "\\s*+,\\s*+name\\s*+[:=]\\s*+"
                    + QUOTED + "(?:\\s*+,\\s*+version\\s*+[:=]\\s*+(?:" + QUOTED + "|([\\w.]++)))?|" + QUOTED + ")");
    private static final Pattern VARIABLE = Pattern.compile("\\b(\\w++)\\s*+(?:=|by extra\\()\\s*+" + QUOTED);
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{[^}]*?(\\w*+)}|\\$(\\w++)");
    private static final Pattern SHADOW = Pattern.compile(
            "(?:com\\.github\\.johnrengelman|com\\.gradleup|io\\.github\\.goooler)\\.shadow(?=[\"'](?![^\\r\\n]*apply[ (]false))");
    private static final Pattern RELOCATION =
            Pattern.compile("\\brelocate[ \\t(]*+(?:" + QUOTED + ")?|enable(?:Auto)?Relocation|isEnableRelocation");
    private static final Pattern SUBPROJECT = Pattern.compile("(?m)^project\\(");
    private static final Pattern JAVA = Pattern.compile(
            "(?:JavaLanguageVersion\\.of\\(|JavaVersion\\.VERSION_|targetCompatibility\\s*+=\\s*+[\"']?)([1-9][0-9])\\b");
    private static final Set<String> BUNDLED = Texts.wordSet("implementation api compile runtime runtimeOnly");
    private static final Set<String> LEFT_OUT = Texts.wordSet("compileOnly provided providedCompile shadow");

    private final SourceFile file;
    private final List<Span> comments = new ArrayList<>();
    private final Map<String, String> variables = new HashMap<>();
    private final String code;

    private GradleBuild(SourceFile file) {
        this.file = file;
        StringBuilder blanked = new StringBuilder(file.text());
        COMMENT_OR_TEXT
                .matcher(file.text())
                .results()
                .filter(match -> match.group().startsWith("/"))
                .forEach(match -> {
                    comments.add(new Span(file, match.start(), match.end()));
                    blanked.replace(match.start(), match.end(), " ".repeat(match.end() - match.start()));
                });
        this.code = blanked.toString();
    }

    static Builds.Parsed read(SourceFile file, SideFiles files) {
        GradleBuild build = new GradleBuild(file);
        VARIABLE.matcher(build.code)
                .results()
                .forEach(match -> build.variables.merge(
                        match.group(1), match.group(2), (one, other) -> one.equals(other) ? one : Constants.HOLE));
        for (String path : files.of(FileKind.SETTINGS)) {
            if (path.endsWith("gradle.properties") && file.path().startsWith(Builds.folderOf(path))) {
                files.text(path).stream()
                        .flatMap(properties -> properties.text().lines())
                        .map(line -> line.split("=", 2))
                        .filter(parts -> parts.length == 2)
                        .forEach(parts -> build.variables.putIfAbsent(parts[0].strip(), parts[1].strip()));
            }
        }
        List<Integer> bounds = Stream.concat(
                        Stream.concat(
                                Stream.of(0),
                                SUBPROJECT.matcher(build.code).results().map(MatchResult::start)),
                        Stream.of(build.code.length()))
                .toList();
        return new Builds.Parsed(
                IntStream.range(1, bounds.size())
                        .mapToObj(i -> build.module(bounds.get(i - 1), bounds.get(i)))
                        .toList(),
                build.comments);
    }

    private Build module(int from, int to) {
        String own = code.substring(from, to);
        // With a list of its own, or a filter, what Shadow bundles is more than these lines say.
        boolean isFiltered = own.contains("dependency(")
                || own.contains("configurations =")
                || own.contains("exclude group")
                || own.contains("exclude(group");
        List<Dependency> dependencies = new ArrayList<>();
        for (MatchResult line :
                DEPENDENCY.matcher(code).region(from, to).results().toList()) {
            boolean isShort = line.group(6) != null;
            String[] parts = resolve(
                            isShort
                                    ? line.group(6) + ":"
                                    : line.group(2) + ":" + line.group(3) + ":"
                                            + (line.group(5) != null
                                                    ? "${" + line.group(5) + "}"
                                                    : Objects.toString(line.group(4), "")))
                    .split(":", -1);
            if (parts.length >= 3 && (BUNDLED.contains(line.group(1)) || LEFT_OUT.contains(line.group(1)))) {
                dependencies.add(Dependency.of(
                        parts[0],
                        parts[1],
                        parts[2],
                        BUNDLED.contains(line.group(1)) && !isFiltered,
                        new Span(file, line.start(isShort ? 6 : 3), line.end(isShort ? 6 : 3))));
            }
        }
        return Build.of(
                Build.Tool.GRADLE,
                file.path(),
                dependencies,
                SHADOW.matcher(code)
                        .region(from, to)
                        .results()
                        .map(match -> new Span(file, match.start(), match.end()))
                        .findFirst()
                        .orElse(null),
                RELOCATION
                        .matcher(own)
                        .results()
                        .map(match ->
                                resolve(Objects.toString(match.group(1), "")).replaceFirst(Constants.HOLE + ".*", ""))
                        .toList(),
                JAVA.matcher(own)
                        .results()
                        .mapToInt(match -> Build.javaRelease(match.group(1)))
                        .min()
                        .orElse(0));
    }

    private String resolve(String text) {
        return REFERENCE.matcher(text).replaceAll(match -> {
            String value =
                    variables.getOrDefault(Objects.requireNonNullElse(match.group(1), match.group(2)), Constants.HOLE);
            return Matcher.quoteReplacement(value.contains("$") ? Constants.HOLE : value);
        });
    }
}
