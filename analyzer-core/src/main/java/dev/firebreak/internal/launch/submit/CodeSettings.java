package dev.firebreak.internal.launch.submit;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.launch.catalogue.KeyCatalogue;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the settings that one file's code makes. */
public final class CodeSettings {
    /** A file without any of these names makes no setting. */
    public static final List<String> NAMES = Texts.words(
            "SparkConf SparkSession conf getConf setConf SparkContext JavaSparkContext StreamingContext JavaStreamingContext");

    /** @param taken the call that had already copied the conf */
    public record Late(Setting setting, Span taken) {}

    /** The settings of one method, which is taken to configure one job.
     *
     * @param program the class whose {@code main} that method is; else empty */
    public record Group(String program, List<Setting> settings, List<Late> late) {
        /** Whether a job that starts in a class can run it. */
        boolean serves(String mainClass) {
            return program.isEmpty() || ("." + mainClass).endsWith("." + program);
        }
    }

    private record Pair(Site key, @Nullable Site value) {}

    private static final Set<String> SETTERS = Texts.wordSet(
            "set setIfMissing setAll config setConf master setMaster registerKryoClasses setAppName setJars setExecutorEnv setProperty sql");

    /** Such a setter matters here only when it comes too late. */
    private static final Map<String, String> KEYS_OF_SETTERS = Map.of(
            "setAppName",
            "spark.app.name",
            "setJars",
            "spark.jars",
            "setExecutorEnv",
            "spark.executorEnv.*",
            "registerKryoClasses",
            "spark.kryo.classesToRegister");

    private static final Pattern RELEASE_NAME = Pattern.compile("(?i)version|release|legacy|spark_?[1-4]");

    private static final Pattern SET_STATEMENT =
            Pattern.compile("(?i)\\s*set\\s+(spark\\.[\\w.]+)\\s*=\\s*([^;\\s]*)[;\\s]*");

    private final Flow flow;
    private final Symbols symbols;
    private final ConfUses confs;
    private final Map<Node, Group> groups = new LinkedHashMap<>();

    private CodeSettings(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.confs = new ConfUses(flow);
    }

    public static List<Group> in(Unit unit, Flow flow) {
        CodeSettings reader = new CodeSettings(flow);
        unit.calls().stream()
                .filter(call -> SETTERS.contains(call.name()) && call.receiver() != null)
                .forEach(reader::read);
        for (String context : Texts.words("SparkContext JavaSparkContext StreamingContext JavaStreamingContext")) {
            for (Node mention : unit.mentions(context)) {
                if (mention instanceof New made
                        && made.args().size() > 1
                        && flow.symbols().typeOf(made.args().get(0)).is("String")) {
                    reader.add(
                            made,
                            "spark.master",
                            made.args().get(0).span(),
                            null,
                            Site.anywhere(made.args().get(0)));
                }
            }
        }
        return List.copyOf(reader.groups.values());
    }

    private void read(Call call) {
        if (call.name().equals("setProperty")) {
            systemProperty(call);
            return;
        }
        Signature row = symbols.signature(call);
        if (row == null
                || !Set.of(SparkApi.CONF, SparkApi.BUILDER, SparkApi.RUNTIME_CONF, SparkApi.SESSION)
                        .contains(row.family())) {
            return;
        }
        Site site = Site.anywhere(call);
        List<Site> args = call.args().stream().map(site::at).toList();
        Node taken = KEYS_OF_SETTERS.containsKey(call.name()) ? confs.takenBefore(call) : null;
        if (taken != null) {
            group(call)
                    .late()
                    .add(new Late(
                            new Setting(
                                    requireNonNull(KEYS_OF_SETTERS.get(call.name())),
                                    null,
                                    call.focus(),
                                    call.focus(),
                                    null,
                                    source(call)),
                            taken.focus()));
        } else if (call.name().equals("sql")) {
            args.stream().limit(1).forEach(statement -> sqlStatement(call, statement));
        } else if (call.name().equals("registerKryoClasses")) {
            group(call)
                    .settings()
                    .add(new Setting(
                            "spark.serializer",
                            "org.apache.spark.serializer.KryoSerializer",
                            call.focus(),
                            call.focus(),
                            null,
                            Setting.Source.CODE));
        } else if (call.name().endsWith("aster")) {
            args.forEach(master -> add(call, "spark.master", call.focus(), null, master));
        } else if (!KEYS_OF_SETTERS.containsKey(call.name())) {
            boolean isSpelt = args.size() == 2
                    && flow.origins().of(args.get(0)).stream()
                            .anyMatch(origin -> flow.constants().text(origin).isPresent());
            List<Pair> pairs = isSpelt
                    ? List.of(new Pair(args.get(0), args.get(1)))
                    : args.size() == 1
                            ? pairs(args.get(0))
                            : flow.loops().around(site, null).stream()
                                    .limit(1)
                                    .map(Loops.Repetition::over)
                                    .filter(Objects::nonNull)
                                    .flatMap(over -> pairs(over).stream())
                                    .toList();
            pairs.forEach(pair -> add(call, pair));
        }
    }

    /** A {@code SparkConf} starts with the system properties that are Spark's. */
    private void systemProperty(Call call) {
        List<Site> args = call.args().stream().map(Site::anywhere).toList();
        if (call.receiver() instanceof Call owner
                && owner.name().equals("System")
                && args.size() == 2
                && flow.constants()
                        .text(args.get(0))
                        .filter(key -> key.startsWith("spark."))
                        .isPresent()) {
            add(call, new Pair(args.get(0), args.get(1)));
        }
    }

    private void sqlStatement(Call call, Site statement) {
        Matcher set = SET_STATEMENT.matcher(flow.constants().text(statement).orElse(""));
        if (set.matches()) {
            group(call)
                    .settings()
                    .add(new Setting(
                            set.group(1),
                            Setting.unlessOpen(set.group(2).replaceFirst("^`(.*)`$", "$1")),
                            statement.node().span(),
                            statement.node().span(),
                            null,
                            Setting.Source.SESSION));
        }
    }

    /** The entries of a map, or of a list of pairs, that the code writes out. */
    private List<Pair> pairs(Site collection) {
        List<Pair> found = new ArrayList<>();
        for (Site origin : flow.origins().of(collection)) {
            List<Node> args = Calls.written(origin.node()).values();
            if (origin.node() instanceof Call view
                    && view.receiver() != null
                    && List.of("entrySet", "asScala", "toSeq", "toMap").contains(view.name())
                    && view.receiver() != collection.node()) {
                flow.origins().of(origin.at(view.receiver())).stream()
                        .filter(inner -> inner.node().span().isBefore(view.focus()))
                        .forEach(inner -> found.addAll(pairs(inner)));
            } else if (symbols.hasTrait(origin.node(), MethodTrait.LITERAL)) {
                for (int i = 0; i < args.size(); i++) {
                    List<Node> parts = symbols.tupleParts(args.get(i));
                    if (parts != null && parts.size() == 2) {
                        found.add(new Pair(origin.at(parts.get(0)), origin.at(parts.get(1))));
                    } else if (i % 2 == 1 && symbols.typeOf(origin.node()).is("Map")) {
                        found.add(new Pair(origin.at(args.get(i - 1)), origin.at(args.get(i))));
                    }
                }
            }
            for (Use use : symbols.typeOf(origin.node()).is("Map") ? flow.uses().of(origin) : List.<Use>of()) {
                if (use.role() == Use.Role.RECEIVER
                        && use.consumer() instanceof Call put
                        && put.name().equals("put")
                        && put.args().size() == 2) {
                    found.add(new Pair(
                            use.site().at(put.args().get(0)),
                            use.site().at(put.args().get(1))));
                }
            }
        }
        return found;
    }

    private void add(Call call, Pair pair) {
        List<Site> keys = flow.origins().of(pair.key());
        for (Site origin : keys) {
            String key = flow.constants().text(origin).orElse(Constants.HOLE);
            Node shown = keys.size() > 1 ? origin.node() : pair.key().node();
            if (!key.contains(Constants.HOLE)
                    && !isForOtherRelease(origin.node(), key)
                    && !hasSuccessorAmong(keys, key)) {
                add(
                        call,
                        key,
                        shown.unit() == call.unit() ? shown.span() : call.focus(),
                        spelling(origin.node(), key),
                        keys.size() > 1 ? null : pair.value());
            }
        }
    }

    private static @Nullable Span spelling(Node literal, String key) {
        Span span = literal.span();
        return literal instanceof Literal && span.text().equals('"' + key + '"')
                ? new Span(span.file(), span.start() + 1, span.end() - 1)
                : null;
    }

    private void add(Node call, String key, Span place, @Nullable Span spelling, @Nullable Site value) {
        if (isForOtherRelease(call, key)) {
            return;
        }
        Object known = value == null ? null : flow.constants().value(value).orElse(null);
        Setting.Source source = source(call);
        Setting setting = new Setting(
                key,
                known == null ? null : Setting.unlessOpen(known.toString()),
                place,
                value != null && value.node().unit() == call.unit()
                        ? value.node().span()
                        : place,
                spelling,
                source);
        Node taken = call instanceof Call setter ? confs.takenBefore(setter) : null;
        if (taken != null) {
            group(call).late().add(new Late(setting, taken.focus()));
        } else {
            group(call).settings().add(setting);
        }
    }

    /** Code that supports several releases sets an old key after asking for the version, or in place of the new one. */
    private static boolean isForOtherRelease(Node place, String key) {
        return KeyCatalogue.get()
                .obsolete(key, null)
                .filter(old -> Stream.iterate(place, Objects::nonNull, Node::parent)
                        .anyMatch(around -> around instanceof Branch branch
                                && (asksForRelease(branch) || hasOtherArmWith(branch, place, old.successor()))))
                .isPresent();
    }

    private static boolean asksForRelease(Branch branch) {
        return branch.test().descendants().stream()
                .anyMatch(node -> node instanceof Call name
                        && RELEASE_NAME.matcher(name.name()).find());
    }

    private static boolean hasOtherArmWith(Branch branch, Node place, String key) {
        return !key.isEmpty()
                && branch.arms().stream()
                        .filter(arm -> !place.isWithin(arm))
                        .flatMap(arm -> arm.descendants().stream())
                        .anyMatch(node -> node instanceof Literal text && key.equals(text.value()));
    }

    private boolean hasSuccessorAmong(List<Site> alternatives, String key) {
        String successor = KeyCatalogue.get().current(key);
        return !successor.equals(key)
                && alternatives.stream()
                        .anyMatch(other -> flow.constants().text(other).equals(Optional.of(successor)));
    }

    private Setting.Source source(Node node) {
        Signature row = symbols.signature(node);
        if (row != null
                && (row.family().equals(SparkApi.RUNTIME_CONF) || row.family().equals(SparkApi.SESSION))) {
            return Setting.Source.SESSION;
        }
        if (row != null && row.name().equals("setIfMissing")) {
            return Setting.Source.FALLBACK;
        }
        if (node instanceof Call setter && confs.isForAnotherDriver(setter)) {
            return Setting.Source.ANOTHER_DRIVER;
        }
        for (Node around = node; around != null && !(around instanceof Method); around = around.parent()) {
            if (around instanceof Branch || around instanceof Lambda) {
                return Setting.Source.BRANCH;
            }
        }
        return Setting.Source.CODE;
    }

    private Group group(Node node) {
        Routine around = node.routine();
        while (around instanceof Lambda) {
            around = around.routine();
        }
        return groups.computeIfAbsent(
                around != null ? around : node, key -> new Group(programOf(key), new ArrayList<>(), new ArrayList<>()));
    }

    private static String programOf(Node routine) {
        boolean isOneOfSeveral = routine.unit().mentions("main").isEmpty()
                && routine.unit().classes().stream()
                                .filter(type -> !type.declared("main").isEmpty())
                                .count()
                        > 1;
        return isOneOfSeveral
                        && routine instanceof Method main
                        && main.name().equals("main")
                        && main.parent() instanceof ClassDecl owner
                ? owner.name()
                : "";
    }
}
