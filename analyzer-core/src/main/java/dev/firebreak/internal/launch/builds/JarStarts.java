package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.builds.FatJar.Start;
import dev.firebreak.internal.launch.shell.ShellScript;
import dev.firebreak.internal.launch.shell.Word;
import dev.firebreak.internal.launch.shell.Wrappers;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether a module's fat jar runs on Spark's classpath or in a JVM of its own. */
final class JarStarts {
    private static final String HOLE = String.valueOf(Word.HOLE);
    private static final Set<String> PATH_OPTIONS = Texts.wordSet("-jar -cp -classpath --class-path");
    private static final Pattern JAVA = Pattern.compile("(?:.*[/" + HOLE + "])?java|" + HOLE);
    private static final Pattern SPARKS_JARS = Pattern.compile(".*(?:jars/\\*|spark-assembly).*");
    private static final Pattern OUTPUT = Pattern.compile("(?:(?:.*/)?([^/]*)/)?(?:target|build/libs)/.*");
    private static final Pattern AFTER_NAME = Pattern.compile(
            "(?:-(?:assembly|all|shaded|fat|uber|jar-with)\\b|-[0-9]|_2\\.|-?[*" + HOLE + "]|\\.jar$).*");
    private static final Pattern IMAGE_RUNS_JAVA =
            Pattern.compile("(?m)^\\s*+(?:ENTRYPOINT|CMD)\\b.*\\bjava\\b.*-(?:jar|cp|classpath)\\b");
    private static final Pattern BENCHMARKS = Pattern.compile("(?i)(?:.*/)?[^/]*(?:benchmarks?|jmh)/");
    private static final Set<String> SERVERS =
            Texts.wordSet("org.springframework.boot io.dropwizard io.javalin io.quarkus io.micronaut com.sparkjava");

    /** One entry of the classpath of a {@code java} command. */
    private record Entry(String script, String jar) {}

    private final SideFiles files;
    private final Usages usages;
    private @Nullable List<Entry> entries;

    JarStarts(SideFiles files, Usages usages) {
        this.usages = usages;
        this.files = files;
    }

    Start of(Build build) {
        List<Dependency> bundled =
                build.dependencies().stream().filter(Dependency::isBundled).toList();
        String folder = Builds.folderOf(build.path());
        if (bundled.stream().anyMatch(JarStarts::startsItsOwnJvm) || hasImageThatRunsJava(folder)) {
            return Start.ALONE;
        }
        boolean isDoubtful = BENCHMARKS.matcher(folder).matches()
                || bundled.stream().map(Dependency::group).anyMatch(SERVERS::contains)
                || usages.defaultsToLocal(build);
        return Stream.concat(
                        Stream.of(isDoubtful ? Start.DOUBTFUL : Start.SUBMITTED),
                        entries().stream().map(entry -> shownBy(entry, build)))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static boolean startsItsOwnJvm(Dependency library) {
        return library.group().equals("org.openjdk.jmh")
                || (library.isSpark() && library.artifact().startsWith("spark-connect-client"));
    }

    private boolean hasImageThatRunsJava(String folder) {
        Stream<String> shared = Stream.of("", "docker/")
                .flatMap(place -> files.dockerfilesIn(place).stream())
                .filter(text -> takesJarOf(folder, text));
        return Stream.concat(files.dockerfilesIn(folder).stream(), shared)
                .anyMatch(text -> IMAGE_RUNS_JAVA.matcher(text).find() && !text.contains("jars/*"));
    }

    /** By the module's output folder, or by the name that Gradle's settings give it. */
    private boolean takesJarOf(String folder, String dockerfile) {
        Pattern renaming = Pattern.compile(
                "project\\([\"']:" + Pattern.quote(folder.replaceFirst("/$", "").replace('/', ':'))
                        + "[\"']\\)\\.name\\s*=\\s*[\"']([^\"']+)");
        Stream<String> names = Stream.of("settings.gradle", "settings.gradle.kts")
                .flatMap(path -> files.textIfPresent(path).stream())
                .flatMap(settings -> renaming.matcher(settings.text()).results())
                .map(match -> Pattern.quote(match.group(1)) + "(?![\\w-])");
        return Stream.concat(Stream.of(Pattern.quote(folder) + "(?:target|build/libs)/"), names)
                .anyMatch(name -> Pattern.compile("(?:[\\s=\"']|\\./)" + name)
                        .matcher(dockerfile)
                        .find());
    }

    private Start shownBy(Entry entry, Build build) {
        String folder = Builds.folderOf(build.path());
        Matcher output = OUTPUT.matcher(entry.jar());
        if (output.matches()) {
            String module = output.group(1);
            boolean namesModule = module != null && buildFolders().anyMatch(other -> endsIn(other, module));
            boolean isOwn = namesModule ? endsIn(folder, module) : isNearest(folder, entry.script());
            return isOwn ? Start.ALONE : Start.SUBMITTED;
        }
        String name = AFTER_NAME
                .matcher(entry.jar().substring(entry.jar().lastIndexOf('/') + 1))
                .replaceFirst("");
        if (name.isEmpty()) {
            return isNearest(folder, entry.script()) ? Start.DOUBTFUL : Start.SUBMITTED;
        }
        return endsIn(folder, name) || isNameIn(build, name) ? Start.ALONE : Start.SUBMITTED;
    }

    /** Whether the build has the name, other than for a library or its parent. */
    private boolean isNameIn(Build build, String name) {
        Pattern written = Pattern.compile("(?:[\"']|<artifactId>|<finalName>)" + Pattern.quote(name)
                + "(?:[\"'<]|\\.jar|-(?:all|assembly|fat|uber|shaded|\\$))");
        return build.dependencies().stream()
                        .noneMatch(library -> library.artifact().equals(name))
                && files.text(build.path())
                        .map(file -> file.text().replaceFirst("(?s)<parent>.*?</parent>", ""))
                        .filter(text -> written.matcher(text).find())
                        .isPresent();
    }

    private static boolean endsIn(String folder, @Nullable String name) {
        return ("/" + folder).endsWith("/" + name + "/");
    }

    private boolean isNearest(String folder, String script) {
        return script.startsWith(folder)
                && buildFolders().noneMatch(other -> script.startsWith(other) && other.length() > folder.length());
    }

    private Stream<String> buildFolders() {
        return files.of(FileKind.BUILD).stream().map(Builds::folderOf);
    }

    private List<Entry> entries() {
        if (entries == null) {
            entries = files.of(FileKind.SCRIPT).stream()
                    .filter(path -> !path.matches("(?:.*/)?(?:gradlew|mvnw|sbtx?)"))
                    .flatMap(path -> files.text(path).stream())
                    .filter(file -> PATH_OPTIONS.stream().anyMatch(file.text()::contains))
                    .flatMap(JarStarts::entriesOf)
                    .toList();
        }
        return entries;
    }

    private static Stream<Entry> entriesOf(SourceFile script) {
        return ShellScript.parse(script).commands().stream()
                .map(command -> Wrappers.inner(command.words()))
                .filter(words ->
                        !words.isEmpty() && JAVA.matcher(words.get(0).text()).matches())
                .flatMap(words -> IntStream.range(2, words.size())
                        .filter(i -> PATH_OPTIONS.contains(words.get(i - 1).text()))
                        .mapToObj(i -> words.get(i).text())
                        .limit(1))
                .filter(classpath -> !SPARKS_JARS.matcher(classpath).matches())
                .flatMap(classpath -> Stream.of(classpath.split(":")))
                .filter(jar -> jar.endsWith(".jar") || jar.endsWith(HOLE))
                .map(jar -> new Entry(script.path(), jar));
    }
}
