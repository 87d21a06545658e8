package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.frontend.SyntaxException;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a {@code build.sbt} from its tree. */
final class SbtBuild {
    private static final int MAX_DEPTH = 16;

    private final Unit unit;
    private final List<Node> nodes;

    /** @param definitions the Scala files of the {@code project} folder */
    private SbtBuild(Unit unit, List<Unit> definitions) {
        this.unit = unit;
        this.nodes = Stream.concat(Stream.of(unit), definitions.stream())
                .flatMap(part -> part.descendants().stream())
                .toList();
    }

    static Builds.Parsed read(SourceFile file, SideFiles files, Problems problems) {
        String plugins = Builds.folderOf(file.path()) + "project/";
        List<SourceFile> definitions = files.of(FileKind.CODE).stream()
                .filter(path -> Builds.folderOf(path).equals(plugins) && path.endsWith(".scala"))
                .flatMap(path -> files.text(path).stream())
                .toList();
        if (Stream.concat(Stream.of(file), definitions.stream())
                        .noneMatch(part -> part.text().contains("spark"))
                && !file.text().contains("firebreak:")) {
            return Builds.Parsed.NOTHING;
        }
        try {
            Span assembly = files.of(FileKind.BUILD).stream()
                    .filter(path -> path.startsWith(plugins))
                    .flatMap(path -> files.text(path).stream())
                    .filter(other -> other.text().contains("sbt-assembly"))
                    .flatMap(other -> assemblyPlugin(other).stream())
                    .findFirst()
                    .orElse(null);
            return new SbtBuild(
                            FrontEnds.parse(file),
                            definitions.stream()
                                    .flatMap(part -> parsed(part).stream())
                                    .toList())
                    .modules(assembly);
        } catch (SyntaxException e) {
            problems.add(file.path(), e.line(), "cannot be parsed: " + e.getMessage());
            return Builds.Parsed.NOTHING;
        }
    }

    private static Optional<Span> assemblyPlugin(SourceFile plugins) {
        return parsed(plugins).stream()
                .flatMap(unit -> unit.descendants().stream())
                .filter(node -> node instanceof Literal name && "sbt-assembly".equals(name.value()))
                .map(Node::span)
                .findFirst();
    }

    /** What a broken file beside the build says is not known, and the rules that need it stay silent. */
    private static Optional<Unit> parsed(SourceFile file) {
        try {
            return Optional.of(FrontEnds.parse(file));
        } catch (SyntaxException broken) {
            return Optional.empty();
        }
    }

    private Builds.Parsed modules(@Nullable Span plugin) {
        Span assembly = plugin != null
                ? plugin
                : assemblySettings().map(Call::focus).findFirst().orElse(null);
        Map<Node, List<Dependency>> byProject = new LinkedHashMap<>();
        Map<String, String> overrides = new LinkedHashMap<>();
        for (Node node : nodes) {
            if (node instanceof Call version
                    && version.name().equals("%")
                    && version.args().size() == 1
                    && version.receiver() instanceof Call module
                    && module.args().size() == 1
                    && List.of("%", "%%").contains(module.name())
                    && module.receiver() != null
                    && !(module.receiver() instanceof Call earlier
                            && earlier.name().startsWith("%"))) {
                String artifact =
                        text(module.args().get(0), 0) + (module.name().equals("%%") ? "_" + scalaSuffix() : "");
                Node mention = inBuild(node, 0);
                if (mention == null) {
                    continue;
                }
                Node project = projectOf(mention);
                Dependency found = Dependency.of(
                                text(module.receiver(), 0),
                                artifact,
                                text(version.args().get(0), 0),
                                isAssembled(project) && isCompiled(version, 0),
                                mention == node ? module.args().get(0).span() : mention.focus())
                        .definedAt(module.args().get(0).span());
                if (isOverride(mention)) {
                    overrides.put(found.group() + ":" + found.artifact(), found.version());
                }
                byProject
                        .computeIfAbsent(project, key -> new ArrayList<>())
                        .add(isIntransitive(version) ? found.intransitive() : found);
            }
        }
        FatJar fatJar = assembly == null ? null : new FatJar(assembly, true, relocated());
        return new Builds.Parsed(
                byProject.values().stream()
                        .map(own -> Build.of(Build.Tool.SBT, unit.file().path(), forced(own, overrides), fatJar, 0))
                        .toList(),
                unit.directives());
    }

    private static List<Dependency> forced(List<Dependency> libraries, Map<String, String> overrides) {
        return libraries.stream()
                .map(library -> library.forcedTo(
                        overrides.getOrDefault(library.group() + ":" + library.artifact(), library.version())))
                .toList();
    }

    private static boolean isOverride(Node module) {
        return Stream.iterate(module, Objects::nonNull, Node::parent)
                .anyMatch(around -> around instanceof Assign assign && names(assign.target(), "dependencyOverrides"));
    }

    private static boolean isIntransitive(Node module) {
        return module.parent() instanceof Call call
                && call.receiver() == module
                && (List.of("intransitive", "notTransitive").contains(call.name()) || isIntransitive(call));
    }

    private List<String> relocated() {
        return nodes.stream()
                .filter(node -> node instanceof Call rule && rule.name().equals("rename"))
                .flatMap(rule -> Calls.written(rule).values().stream())
                .map(pair -> pair instanceof New tuple && !tuple.args().isEmpty()
                        ? text(tuple.args().get(0), 0).replaceFirst("[*" + Constants.HOLE + "].*", "")
                        : "")
                .toList();
    }

    /** Where only some projects set up an assembly, the others are taken to be in one only if those name them. */
    private boolean isAssembled(Node project) {
        if (!unit.mentions("assemblyExcludedJars").isEmpty() || leavesLibrariesOut(project)) {
            return false;
        }
        if (project == unit) {
            return true;
        }
        List<Node> assembling = assemblySettings().map(this::projectOf).toList();
        boolean isReached = assembling.isEmpty()
                || assembling.contains(unit)
                || assembling.contains(project)
                || (project instanceof Variable named
                        && assembling.stream().anyMatch(other -> names(other, named.name())));
        return isReached;
    }

    private boolean leavesLibrariesOut(Node project) {
        return unit.descendants().stream()
                .filter(SbtBuild::turnsBundlingOff)
                .map(this::projectOf)
                .anyMatch(where -> where == project || where == unit);
    }

    private static boolean turnsBundlingOff(Node node) {
        if (node instanceof Call call && call.name().equals("disablePlugins")) {
            return call.args().stream().anyMatch(plugin -> plugin.span().text().endsWith("AssemblyPlugin"));
        }
        if (node instanceof Call call && call.name().equals("withIncludeDependency")) {
            return call.args().stream().noneMatch(flag -> is(flag, true));
        }
        if (node instanceof Call call && call.name().equals("copy")) {
            return names(call, "assemblyOption") && call.span().text().contains("includeDependency");
        }
        return node instanceof Assign setting
                && names(setting.target(), "assemblyPackageDependency")
                && names(setting.target(), "assembleArtifact")
                && !is(setting.value(), true);
    }

    private static boolean is(Node node, boolean value) {
        return node instanceof Literal literal && Objects.equals(literal.value(), value);
    }

    private Stream<Call> assemblySettings() {
        return unit.calls().stream().filter(call -> call.name().startsWith("assembly"));
    }

    private static boolean names(Node definition, String name) {
        return Stream.concat(Stream.of(definition), definition.descendants().stream())
                .anyMatch(part -> part instanceof Call call && call.name().equals(name));
    }

    /** The node itself, or where the build first names the definition that holds it; null if it never does. */
    private @Nullable Node inBuild(Node node, int depth) {
        if (node.unit() == unit) {
            return node;
        }
        Node holder = node;
        while (holder != null && !(holder instanceof Variable)) {
            holder = holder instanceof Branch ? null : holder.parent();
        }
        return holder instanceof Variable variable && depth < MAX_DEPTH / 4
                ? usesOf(variable).stream()
                        .map(use -> inBuild(use, depth + 1))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private List<Node> usesOf(Variable variable) {
        return nodes.stream()
                .filter(node ->
                        node instanceof Call use && use.name().equals(variable.name()) && !isNamesake(use, variable))
                .toList();
    }

    /** As the second name in {@code val spark = "org" %% "name" % Versions.spark}. */
    private static boolean isNamesake(Call use, Variable variable) {
        return use.isWithin(variable)
                || (use.parent() instanceof Call taker && taker.name().equals("%") && taker.receiver() != use);
    }

    /** What is written in one subproject, one list or one arm of a branch belongs together. */
    private Node projectOf(Node dependency) {
        boolean hasSubprojects = unit.mentions("project").size() > 1;
        for (Node around = dependency; around.parent() != null; around = around.parent()) {
            if (around.parent() instanceof Branch || (hasSubprojects && around instanceof Variable)) {
                return around;
            }
        }
        return unit;
    }

    /** False where it has a configuration, or goes through anything that may give it one. */
    private boolean isCompiled(Node module, int depth) {
        Node parent = module.parent();
        if (depth > MAX_DEPTH) {
            return false;
        }
        if (parent instanceof Call call
                && call.receiver() == module
                && List.of("%", "map").contains(call.name())) {
            return call.name().equals("%")
                    && call.args().size() == 1
                    && List.of("compile", "runtime")
                            .contains((call.args().get(0) instanceof Call name && named(name) == null
                                            ? name.name()
                                            : text(call.args().get(0), 0))
                                    .toLowerCase(Locale.ROOT));
        }
        if (parent instanceof Variable variable && !variable.name().startsWith(Variable.SYNTHETIC)) {
            List<Node> uses = usesOf(variable);
            return uses.isEmpty()
                    ? names(variable, "libraryDependencies")
                    : uses.stream().anyMatch(use -> isCompiled(use, depth + 1));
        }
        Node key = parent instanceof Assign assign
                ? assign.target()
                : parent instanceof Call call && call.name().equals(":=") ? call.receiver() : null;
        return key != null
                ? names(key, "libraryDependencies")
                : parent instanceof Call call && isCompiled(call, depth + 1);
    }

    private String scalaSuffix() {
        Set<String> versions = nodes.stream()
                .filter(node -> node instanceof Assign assign
                        && assign.target().descendants().stream()
                                .anyMatch(part ->
                                        part instanceof Call key && key.name().equals("scalaVersion")))
                .map(node -> text(((Assign) node).value(), 0).replaceFirst("^(2\\.\\d+).*", "$1"))
                .collect(Collectors.toSet());
        return versions.size() == 1 && versions.iterator().next().startsWith("2.")
                ? versions.iterator().next()
                : Constants.HOLE;
    }

    /** A build is read as a script, which has a {@code spark} of its own with no value. */
    private @Nullable Node named(Call name) {
        List<Node> declared = nodes.stream()
                .filter(node -> node instanceof Variable variable
                        && variable.name().equals(name.name())
                        && variable.initializer() != null
                        && !(name.receiver() instanceof Call owner
                                && variable.parent() instanceof ClassDecl holder
                                && !holder.name().equals(owner.name())
                                && Character.isUpperCase(owner.name().charAt(0))))
                .toList();
        return declared.size() == 1 ? ((Variable) declared.get(0)).initializer() : null;
    }

    private String text(Node node, int depth) {
        if (node instanceof Literal literal && literal.value() instanceof String text) {
            return text;
        }
        if (!(node instanceof Call call) || depth > MAX_DEPTH / 2) {
            return Constants.HOLE;
        }
        if (call.name().equals("+") && call.receiver() != null && call.args().size() == 1) {
            return text(call.receiver(), depth + 1) + text(call.args().get(0), depth + 1);
        }
        Node value = call.style() == Call.Style.NAME ? named(call) : null;
        return value == null ? Constants.HOLE : text(value, depth + 1);
    }
}
