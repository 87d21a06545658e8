package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks in a project's code, scripts and settings for how its modules are used. */
final class Usages {
    /** The last names of the packages of the modules that a job may do without. */
    private static final Map<String, List<String>> PACKAGES = Map.of(
            "spark-streaming", List.of("streaming"),
            "spark-mllib", List.of("ml", "mllib"),
            "spark-graphx", List.of("graphx"));

    private static final Pattern USER_FIRST =
            Pattern.compile("spark\\.(?:driver|executor)\\.userClassPathFirst[\\s=:\"']+true");
    private static final Pattern LOCAL_MASTER = Pattern.compile("(?i)spark[._]master[\\s=:\"]+local\\b");
    /** In the jar's manifest. The exec plugin has a {@code mainClass} too, which says nothing of the jar. */
    private static final Pattern MAIN_CLASS = Pattern.compile(
            "Main-Class|<(?:manifest|transformer)\\b[^>]*+>\\s*+(?:<\\w++>[^<]*+</\\w++>\\s*+){0,8}<mainClass>\\s*+[^<]|(?<![</])\\bmainClass");

    private static final Pattern SUBMIT = Pattern.compile("spark2?-submit");

    private final Project project;
    private final SideFiles files;
    private @Nullable List<String> userFirstLaunches;

    Usages(Project project, SideFiles files) {
        this.project = project;
        this.files = files;
    }

    Usage of(Build build) {
        String folder = Builds.folderOf(build.path());
        return new Usage(idleModules(folder), build.fatJar() != null && comesFirst(folder));
    }

    /** The jar names its main class, its master is local unless told otherwise, and no script of its own submits it. */
    boolean defaultsToLocal(Build build) {
        String folder = Builds.folderOf(build.path());
        return files.text(build.path())
                        .filter(file -> MAIN_CLASS.matcher(file.text()).find())
                        .isPresent()
                && within(folder, files.of(FileKind.SCRIPT)).noneMatch(path -> says(path, SUBMIT))
                && (within(folder + "src/main/", files.of(FileKind.SETTINGS)).anyMatch(path -> says(path, LOCAL_MASTER))
                        || setsLocalMaster(folder + "src/main/"));
    }

    private boolean setsLocalMaster(String folder) {
        return Stream.of("master", "setMaster")
                .anyMatch(name -> within(folder, project.index().mentioning(name))
                        .flatMap(path -> project.unit(path).stream())
                        .flatMap(unit -> unit.mentions(name).stream())
                        .flatMap(mention -> mention instanceof Call call ? call.args().stream() : Stream.<Node>empty())
                        .flatMap(master -> Stream.concat(Stream.of(master), master.descendants().stream()))
                        .anyMatch(Usages::isLocal));
    }

    private static boolean isLocal(Node master) {
        return master instanceof Literal literal
                && literal.value() instanceof String text
                && (text.equals("local") || text.startsWith("local["));
    }

    /** With no Spark code in sight, nothing is known to be idle. */
    private Set<String> idleModules(String folder) {
        return PACKAGES.entrySet().stream()
                .filter(module ->
                        isNamed("spark", folder) && module.getValue().stream().noneMatch(name -> isNamed(name, folder)))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private boolean isNamed(String name, String folder) {
        return within(folder, project.index().mentioning(name)).findAny().isPresent();
    }

    /** A launch that lies in another module with Spark code of its own is that module's. */
    private boolean comesFirst(String folder) {
        if (userFirstLaunches == null) {
            userFirstLaunches = Stream.of(FileKind.SCRIPT, FileKind.SETTINGS)
                    .flatMap(kind -> files.of(kind).stream())
                    .filter(path -> says(path, USER_FIRST))
                    .toList();
        }
        return userFirstLaunches.stream()
                .map(this::moduleOf)
                .anyMatch(module -> folder.startsWith(module) || !isNamed("spark", module));
    }

    private String moduleOf(String path) {
        return files.of(FileKind.BUILD).stream()
                .map(Builds::folderOf)
                .filter(path::startsWith)
                .reduce("", (one, other) -> one.length() > other.length() ? one : other);
    }

    private boolean says(String path, Pattern words) {
        return files.text(path).stream()
                .flatMap(file -> file.text().lines())
                .anyMatch(line -> !line.stripLeading().startsWith("#")
                        && words.matcher(line).find());
    }

    private static Stream<String> within(String folder, List<String> paths) {
        return paths.stream().filter(path -> path.startsWith(folder));
    }
}
