package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the usual dependency lines of a Gradle build, in Groovy or Kotlin. */
final class GradleBuild {
    private static final Pattern COMMENT_OR_TEXT =
            Pattern.compile("\"[^\"\\r\\n]*+\"|'[^'\\r\\n]*+'|//[^\\r\\n]*+|/\\*(?s:.*?)\\*/");
    private static final String QUOTED = "[\"']([^\"'\\r\\n]*+)[\"']";
    private static final Pattern DEPENDENCY =
            Pattern.compile("\\b(\\w++)[ \\t(]++(?:group\\s*+[:=]\\s*+" + QUOTED + "\\s*+,\\s*+name\\s*+[:=]\\s*+"
                    + QUOTED + "(?:\\s*+,\\s*+version\\s*+[:=]\\s*+(?:" + QUOTED + "|([\\w.]++)))?|" + QUOTED + ")");
    private static final Pattern VARIABLE = Pattern.compile("\\b(\\w++)\\s*+(?:=|by extra\\()\\s*+" + QUOTED);
    private static final Pattern MAP_ENTRY = Pattern.compile("[\\[,]\\s*+(\\w++)\\s*+:\\s*+" + QUOTED);
    private static final Pattern FROM_CATALOG = Pattern.compile("\\b(\\w++)[ \\t(]++(libs\\.([\\w.]++))");
    private static final Pattern EXCLUSION = Pattern.compile("\\bexclude[ \\t(]++group\\s*+[:=]\\s*+" + QUOTED);
    private static final Pattern UNPACKING = Pattern.compile(
            "\\bconfigurations\\.(?:runtimeClasspath|runtime|compile)\\b(?=[^}]{0,200}(?:}[^}]{0,200})?zipTree)");
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{[^}]*?(\\w*+)}|\\$(\\w++)");
    private static final Pattern SHADOW = Pattern.compile(
            "(?:com\\.github\\.johnrengelman|com\\.gradleup|io\\.github\\.goooler)\\.shadow(?=[\"'](?![^\\r\\n]*apply[ (]false))|libs\\.plugins\\.shadow\\w*+(?![^\\r\\n]*apply[ (]false)");
    private static final Pattern RELOCATION =
            Pattern.compile("\\brelocate[ \\t(]*+(?:" + QUOTED + ")?|enable(?:Auto)?Relocation|isEnableRelocation");
    private static final Pattern SUBPROJECT = Pattern.compile("(?m)^project\\(");
    private static final Pattern CONDITION = Pattern.compile("\\b(?:if\\s*+\\([^{\\r\\n]*+|else\\s*+)\\{");
    private static final Pattern JAVA = Pattern.compile(
            "(?:JavaLanguageVersion\\.of\\(|(?:(?:target|source)Compatibility|\\brelease)(?:\\.set)?[\\s=(]++)"
                    + "(?:JavaVersion\\.(?:VERSION_|toVersion\\())?[\"']?([\\w.$]++)");
    private static final Pattern SHADOW_OFF = Pattern.compile(
            "(?i)shadowJar\\b[\"')\\s]*+(?:\\.configure\\s*+)?(?:\\.|\\{[^{}]*?)\\b(?:is)?enabled[\\s=(]++false");
    private static final Pattern FILE_EXCLUSION = Pattern.compile("\\bexclude[ \\t(]++((?:" + QUOTED + "[\\s,]*+)++)");
    private static final Pattern INTRANSITIVE =
            Pattern.compile("(?i)[^\\r\\n{]*?(?:\\{[^{}]*?)?\\b(?:is)?transitive\\s*+[:=]\\s*+false");
    private static final Pattern FORCED_SPARK = Pattern.compile(
            "\\bforce[ \\t(]++[\"']org\\.apache\\.spark|org\\.apache\\.spark[\"'][^}]{0,200}\\buseVersion\\b");
    private static final Set<String> BUNDLED = Texts.wordSet("implementation api compile runtime runtimeOnly");
    private static final Set<String> LEFT_OUT = Texts.wordSet("compileOnly provided providedCompile shadow");

    private record Line(String configuration, String coordinates, Span place) {}

    private final SourceFile file;
    private final List<Span> comments = new ArrayList<>();
    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> catalog = new HashMap<>();
    private final String code;

    /** Of the builds above, which may configure this one. */
    private final StringBuilder outerCode = new StringBuilder();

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
        build.variables.putAll(build.ownVariables());
        files.of(FileKind.BUILD).stream()
                .filter(path -> path.contains(".gradle")
                        && !path.equals(file.path())
                        && file.path().startsWith(Builds.folderOf(path)))
                .sorted(Comparator.comparing(String::length).reversed())
                .flatMap(path -> files.text(path).stream())
                .map(GradleBuild::new)
                .forEach(outer -> {
                    outer.ownVariables().forEach(build.variables::putIfAbsent);
                    build.outerCode.append(outer.code).append('\n');
                });
        if (build.code.contains("libs.")) {
            build.catalog.putAll(VersionCatalog.librariesFor(file.path(), files));
        }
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

    private Map<String, String> ownVariables() {
        return Stream.of(VARIABLE, MAP_ENTRY)
                .flatMap(pattern -> pattern.matcher(code).results())
                .collect(Collectors.toMap(
                        match -> match.group(1),
                        match -> match.group(2),
                        (one, other) -> one.equals(other) ? one : Constants.HOLE));
    }

    private Build module(int from, int to) {
        String own = code.substring(from, to);
        // With a list of its own, or a filter, what Shadow bundles is more than these lines say.
        boolean isFiltered = own.contains("dependency(") || own.contains("configurations =");
        boolean isForced = FORCED_SPARK.matcher(code + outerCode).find();
        List<Dependency> dependencies = new ArrayList<>();
        List<Span> conditional = CONDITION
                .matcher(code)
                .region(from, to)
                .results()
                .map(match -> blockFrom(match.end()))
                .toList();
        for (Line line : lines(from, to)) {
            String[] parts = (line.coordinates() + ":").split(":", -1);
            if (parts.length >= 3
                    && (BUNDLED.contains(line.configuration()) || LEFT_OUT.contains(line.configuration()))) {
                // Which of the alternatives a run takes is not known.
                boolean isChosen = conditional.stream().anyMatch(block -> block.contains(line.place()));
                Dependency found = Dependency.of(
                        parts[0],
                        isChosen ? parts[1].replaceFirst("_[0-9.]+$", "") : parts[1],
                        isChosen || (isForced && parts[0].equals("org.apache.spark")) ? "" : parts[2],
                        BUNDLED.contains(line.configuration()) && !isFiltered && !isExcluded(parts[0], own),
                        line.place());
                boolean isAlone = INTRANSITIVE
                        .matcher(code)
                        .region(line.place().end(), to)
                        .lookingAt();
                dependencies.add(isAlone ? found.intransitive() : found);
            }
        }
        return Build.of(Build.Tool.GRADLE, file.path(), dependencies, fatJar(from, to), javaRelease(own));
    }

    private boolean isExcluded(String group, String own) {
        return EXCLUSION.matcher(own).results().anyMatch(match -> match.group(1).equals(group))
                || FILE_EXCLUSION
                        .matcher(own + outerCode)
                        .results()
                        .flatMap(match -> Stream.of(match.group(1).split("[\"',\\s]+")))
                        .anyMatch(files -> Dependency.covers(files, group));
    }

    /** The toolchain only compiles, so a lower release or target beside it is what the classes need. */
    private int javaRelease(String own) {
        return JAVA.matcher(own)
                .results()
                .map(match -> variables.getOrDefault(match.group(1), match.group(1)))
                .mapToInt(Build::javaRelease)
                .min()
                .orElse(0);
    }

    private @Nullable FatJar fatJar(int from, int to) {
        String own = code.substring(from, to);
        Matcher shadow = SHADOW.matcher(code).region(from, to);
        if (shadow.find() && !SHADOW_OFF.matcher(own).find()) {
            List<String> relocated = RELOCATION
                    .matcher(own + outerCode)
                    .results()
                    .map(match -> resolve(Objects.toString(match.group(1), "")).replaceFirst(Constants.HOLE + ".*", ""))
                    .toList();
            return new FatJar(span(shadow, 0), true, relocated);
        }
        Matcher unpacking = UNPACKING.matcher(code).region(from, to);
        return unpacking.find() ? new FatJar(span(unpacking, 0), false, List.of()) : null;
    }

    private Span blockFrom(int start) {
        int end = start;
        for (int depth = 1; end < code.length() && depth > 0; end++) {
            depth += code.charAt(end) == '{' ? 1 : code.charAt(end) == '}' ? -1 : 0;
        }
        return new Span(file, start, end);
    }

    private List<Line> lines(int from, int to) {
        Stream<Line> written = DEPENDENCY
                .matcher(code)
                .region(from, to)
                .results()
                .map(line -> line.group(6) != null
                        ? new Line(line.group(1), resolve(line.group(6)), span(line, 6))
                        : new Line(
                                line.group(1),
                                resolve(line.group(2) + ":" + line.group(3) + ":"
                                        + (line.group(5) != null
                                                ? "${" + line.group(5) + "}"
                                                : Objects.toString(line.group(4), ""))),
                                span(line, 3)));
        return Stream.concat(
                        written,
                        FROM_CATALOG
                                .matcher(code)
                                .region(from, to)
                                .results()
                                .map(line -> new Line(
                                        line.group(1), catalog.getOrDefault(line.group(3), ""), span(line, 2))))
                .toList();
    }

    private Span span(MatchResult match, int group) {
        return new Span(file, match.start(group), match.end(group));
    }

    private String resolve(String text) {
        return REFERENCE.matcher(text).replaceAll(match -> {
            String value =
                    variables.getOrDefault(Objects.requireNonNullElse(match.group(1), match.group(2)), Constants.HOLE);
            return Matcher.quoteReplacement(value.contains("$") ? Constants.HOLE : value);
        });
    }
}
