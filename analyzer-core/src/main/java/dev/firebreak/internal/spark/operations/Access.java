package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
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

    /** From the last call back, so the first of a kind that is met is the one that counts. */
    private void readBuilder() {
        Site builder = step.input();
        for (int i = 0; i < MAX_CALLS; i++) {
            List<Site> origins = flow.origins().of(builder);
            if (origins.size() != 1 || !(origins.get(0).node() instanceof Call call) || call.receiver() == null) {
                break;
            }
            Site site = origins.get(0);
            take(call.name(), call.args().stream().map(site::at).toList());
            // A builder changes in place, so a second use of it may set more.
            hasAllOptions &= flow.uses().of(site).size() <= 1;
            if (MAKERS.contains(call.name())) {
                return;
            }
            builder = site.at(call.receiver());
        }
        hasAllOptions = false;
    }

    private void take(String method, List<Site> args) {
        if (args.isEmpty()) {
            return;
        }
        switch (method) {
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
        List<Site> origins = flow.origins().of(map);
        if (origins.size() != 1
                || !flow.symbols().hasTrait(origins.get(0).node(), MethodTrait.LITERAL)
                || !flow.contents().putInto(map).isEmpty()) {
            hasAllOptions = false;
            return;
        }
        Site made = origins.get(0);
        List<Site> parts = Calls.written(made.node()).values().stream()
                .flatMap(entry -> Objects.requireNonNullElse(flow.symbols().tupleParts(entry), List.of(entry)).stream())
                .map(made::at)
                .toList();
        for (int i = 0; i < parts.size(); i += 2) {
            takeOption(parts.subList(i, Math.min(i + 2, parts.size())));
        }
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

    /** False also where a map or a {@code Properties} is given beside them, as to {@code jdbc}. */
    public boolean hasAllOptions() {
        return hasAllOptions && !step.is("jdbc");
    }
}
