package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A read or a write of outside data, with what the calls on its reader or writer say of it. */
public final class Access {
    private static final int MAX_CALLS = 64;
    private static final Set<String> BUILDERS = Texts.wordSet("SqlReader SqlWriter SqlStreamWriter");
    private static final Set<String> FORMATS = Texts.wordSet("parquet orc json csv xml text avro jdbc delta");
    private static final Set<String> TEXT_METHODS =
            Texts.wordSet("textFile wholeTextFiles textFileStream saveAsTextFile");
    private static final Set<String> MAKERS = Texts.wordSet("read readStream write writeStream writeTo");
    private static final Set<String> ADDITIONS = Texts.wordSet("option options partitionBy schema trigger queryName");

    private final Operation step;
    private final Flow flow;
    private final Map<String, Site> options = new HashMap<>();
    private @Nullable Site format;
    private @Nullable Site mode;
    private @Nullable Site table;
    private boolean hasAllOptions = true;

    public Access(Operation step, Flow flow) {
        this.step = step;
        this.flow = flow;
        if (BUILDERS.contains(step.signature().family())) {
            readProperties();
            readBuilder();
        }
    }

    public static boolean isRead(Operation step) {
        return step.isSource() && step.effect() != Effect.SQL;
    }

    public static boolean isWrite(Operation step) {
        boolean ends = step.has(SparkTrait.ACTION) || step.has(SparkTrait.OUTPUT);
        return (ends && (step.isOn("SqlWriter") || step.name().startsWith("save")))
                || (step.isOn("SqlStreamWriter") && step.is("start", "toTable"));
    }

    /** They count before the builder's own options. The longer forms of {@code jdbc} are given more beside them. */
    private void readProperties() {
        if (step.is("jdbc") && step.args().size() == 3) {
            takeOptions(step.args().get(2));
        } else if (step.is("jdbc")) {
            hasAllOptions = false;
        }
    }

    /** From the last call back, so the first of a kind that is met is the one that counts. */
    private void readBuilder() {
        List<Site> calls = new ArrayList<>(List.of(step.site()));
        Site builder = step.input();
        for (int i = 0; i < MAX_CALLS; i++) {
            Site site = lastOnEveryPath(flow.origins().of(builder), calls);
            if (site == null || !(site.node() instanceof Call call) || call.receiver() == null) {
                break;
            }
            // A builder changes in place, so another use of it may set more.
            hasAllOptions &= setsNothingNew(site, calls, MAX_CALLS);
            calls.add(site);
            take(site, call);
            if (MAKERS.contains(call.name())) {
                return;
            }
            builder = site.at(call.receiver());
        }
        hasAllOptions = false;
    }

    /** Takes what only some paths add to it, as in {@code if (zipped) writer = writer.option(..)}. */
    private @Nullable Site lastOnEveryPath(List<Site> origins, List<Site> calls) {
        List<Site> added =
                origins.stream().filter(origin -> addsToOneOf(origin, origins)).toList();
        List<Site> bases =
                origins.stream().filter(origin -> !added.contains(origin)).toList();
        if (bases.size() != 1) {
            return null;
        }
        calls.addAll(added);
        added.forEach(site -> take(site, (Call) site.node()));
        return bases.get(0);
    }

    private boolean addsToOneOf(Site origin, List<Site> origins) {
        return origins.size() > 1
                && origin.node() instanceof Call call
                && ADDITIONS.contains(call.name())
                && call.receiver() != null
                && origins.containsAll(flow.origins().of(origin.at(call.receiver())));
    }

    /** Whether its uses, other than the known calls, only end it, or set options that are set again after them. */
    private boolean setsNothingNew(Site builder, List<Site> known, int depth) {
        List<Use> uses = flow.uses().of(builder);
        return (uses.size() <= 1 && depth == MAX_CALLS)
                || uses.stream()
                        .filter(use -> known.stream().noneMatch(call -> call.node() == use.consumer()))
                        .allMatch(use -> depth > 0 && setsNothingNew(use, known, depth));
    }

    private boolean setsNothingNew(Use use, List<Site> known, int depth) {
        if (use.role() != Use.Role.RECEIVER || !(use.consumer() instanceof Call call)) {
            return false;
        }
        return call.name().equals("load")
                || (call.name().equals("option")
                        && !call.args().isEmpty()
                        && word(use.site().at(call.args().get(0)))
                                .filter(options::containsKey)
                                .isPresent()
                        && setsNothingNew(use.site(), known, depth - 1));
    }

    private void take(Site site, Call call) {
        List<Site> args = call.args().stream().map(site::at).toList();
        if (args.isEmpty()) {
            return;
        }
        switch (call.name()) {
            case "format", "using" -> format = Objects.requireNonNullElse(format, args.get(0));
            case "mode", "outputMode" -> mode = Objects.requireNonNullElse(mode, args.get(0));
            case "writeTo" -> table = args.get(0);
            case "option" -> takeOption(args);
            case "options" -> takeOptions(args.get(0));
            default -> {}
        }
    }

    private void takeOption(List<Site> keyAndValue) {
        Optional<String> key = word(keyAndValue.get(0));
        if (key.isPresent() && keyAndValue.size() == 2) {
            options.putIfAbsent(key.get(), keyAndValue.get(1));
        } else {
            hasAllOptions = false;
        }
    }

    private void takeOptions(Site map) {
        OptionMaps given = new OptionMaps(map, step.site(), flow);
        given.entries().forEach(this::takeOption);
        hasAllOptions &= given.isComplete();
    }

    private Optional<String> word(Site text) {
        return flow.constants()
                .text(text)
                .filter(known -> !known.contains(Constants.HOLE))
                .map(known -> known.toLowerCase(Locale.ROOT));
    }

    public Operation step() {
        return step;
    }

    public Optional<String> format() {
        if (TEXT_METHODS.contains(step.name())) {
            return Optional.of("text");
        }
        return FORMATS.contains(step.name())
                ? Optional.of(step.name())
                : Optional.ofNullable(format).flatMap(this::word);
    }

    /** Whether it is a {@code load} that leaves the format to Spark's settings. */
    public boolean loadsDefaultFormat() {
        return step.is("load") && format == null && hasAllOptions;
    }

    /** The expression for the path or the table. */
    public Optional<Site> target() {
        if (table != null) {
            return Optional.of(table);
        }
        return step.args().stream()
                .skip(step.is("jdbc") ? 1 : 0)
                .findFirst()
                .or(() -> Stream.of("path", "dbtable")
                        .filter(options::containsKey)
                        .map(options::get)
                        .findFirst());
    }

    /** Given as a text, or as a constant such as {@code SaveMode.Overwrite}. */
    public Optional<String> mode() {
        if (mode == null) {
            return Optional.empty();
        }
        List<Site> origins = flow.origins().of(mode);
        return origins.size() == 1
                        && origins.get(0).node() instanceof Call constant
                        && Character.isUpperCase(constant.name().charAt(0))
                ? Optional.of(constant.name().toLowerCase(Locale.ROOT))
                : word(mode);
    }

    /** By their keys in lower case. */
    public Map<String, Site> options() {
        return options;
    }

    public boolean hasAllOptions() {
        return hasAllOptions;
    }
}
