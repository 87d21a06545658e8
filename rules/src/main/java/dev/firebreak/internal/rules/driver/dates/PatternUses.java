package dev.firebreak.internal.rules.driver.dates;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.rules.driver.dates.PatternUse.Role;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds the date patterns that one file gives to Spark's functions, readers and writers. */
final class PatternUses {
    private static final Set<String> FORMATTERS = Texts.wordSet("date_format from_unixtime");
    private static final Set<String> PARSERS = Texts.wordSet("""
            to_date try_to_date to_timestamp try_to_timestamp to_timestamp_ltz to_timestamp_ntz unix_timestamp
            to_unix_timestamp""");
    private static final Set<String> READERS = Texts.wordSet("from_json from_csv from_xml");
    private static final Set<String> WRITERS = Texts.wordSet("to_json to_csv to_xml");
    private static final Set<String> GIVE_DATES = Texts.wordSet("""
            current_date current_timestamp now to_date to_timestamp date_add date_sub add_months date_trunc trunc last_day
            next_day from_utc_timestamp to_utc_timestamp make_date make_timestamp timestamp_seconds timestamp_millis""");
    private static final Set<String> GIVE_TEXTS = Texts.wordSet("""
            concat concat_ws || substr substring substring_index trim ltrim rtrim lpad rpad upper lower replace translate
            regexp_extract regexp_replace format_string get_json_object""");
    private static final Set<String> KEYS = Texts.wordSet("dateformat timestampformat timestampntzformat");

    /** Other sources have options of the same names, in their own pattern languages. */
    private static final Set<String> FORMATS = Texts.wordSet("csv json xml com.databricks.spark.csv");

    private final SparkModel model;
    private final Flow flow;
    private final OptionMaps maps;
    private final List<PatternUse> found = new ArrayList<>();

    private PatternUses(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
        this.maps = new OptionMaps(flow);
    }

    static List<PatternUse> in(SparkModel model) {
        PatternUses uses = new PatternUses(model);
        for (Expr expression : model.plans().expressionsIn(model.unit())) {
            if (expression instanceof Expr.Apply call && call.args().size() > 1) {
                uses.addFunction(call);
            }
        }
        for (Call call : model.unit().calls()) {
            // Starting a stream's write is not among the operations on data.
            Signature start = List.of("start", "toTable").contains(call.name())
                    ? model.flow().symbols().signature(call)
                    : null;
            if (start != null) {
                uses.addAccess(new Operation(Site.anywhere(call), start));
            }
        }
        model.operations().forEach(uses::addAccess);
        return uses.found;
    }

    private void addFunction(Expr.Apply call) {
        String name = call.function();
        Expr input = call.args().get(0).unaliased();
        if (FORMATTERS.contains(name) || formatsDate(call)) {
            add(call.args().get(1), call.position(), undoesSlip(input) ? Role.LIKELY : Role.APPLIED);
        } else if (PARSERS.contains(name) && !isOneOf(input, GIVE_DATES)) {
            boolean isText = isOneOf(input, GIVE_TEXTS) || input instanceof Expr.Constant;
            add(call.args().get(1), call.position(), isText ? Role.APPLIED : Role.LIKELY);
        } else if (READERS.contains(name) || WRITERS.contains(name)) {
            addOptionsOf(call, READERS.contains(name) ? Role.READ : Role.LIKELY);
        }
    }

    private static boolean isOneOf(Expr value, Set<String> functions) {
        return value instanceof Expr.Apply call && functions.contains(call.function());
    }

    /** {@code to_char} also formats numbers, and takes dates only from Spark 4 on. */
    private boolean formatsDate(Expr.Apply call) {
        return call.is("to_char", "to_varchar")
                && call.args().get(1) instanceof Expr.Constant pattern
                && new Letters(pattern.position().written()).has("yY")
                && model.runsOnAtLeast(4, 0);
    }

    /** A month that was parsed as a minute comes out right if it is printed as one. */
    private static boolean undoesSlip(Expr input) {
        return input.parts().stream()
                .filter(part -> isOneOf(part, PARSERS) && part.children().size() > 1)
                .map(part -> new Letters(part.children().get(1).position().written()))
                .anyMatch(letters -> !letters.faults().isEmpty());
    }

    private void addOptionsOf(Expr.Apply call, Role role) {
        Position taker = call.position();
        if (!taker.isInText() && taker.site().node() instanceof Call written) {
            Site map = taker.site().at(written.args().get(written.args().size() - 1));
            addOptions(maps.entriesOf(map), taker, role);
            return;
        }
        Expr map = call.args().get(call.args().size() - 1);
        List<Expr> parts = map.is("map") ? map.children() : List.of();
        for (int i = 0; i + 1 < parts.size(); i += 2) {
            if (parts.get(i) instanceof Expr.Constant key
                    && KEYS.contains(String.valueOf(key.value()).toLowerCase(Locale.ROOT))) {
                add(parts.get(i + 1), taker, role);
            }
        }
    }

    private void addAccess(Operation step) {
        if (!step.isOn("SqlReader") && !Access.isWrite(step)) {
            return;
        }
        Access access = new Access(step, flow);
        if (access.format().filter(FORMATS::contains).isEmpty()) {
            return;
        }
        Map<String, Site> options = new HashMap<>(access.options());
        for (Call call : step.call().chainedCalls()) {
            if (call.name().equals("options") && call.args().size() == 1) {
                maps.entriesOf(step.site().at(call.args().get(0))).forEach(options::putIfAbsent);
            }
        }
        addOptions(options, Position.of(step.site()), step.isOn("SqlReader") ? Role.READ : Role.LIKELY);
    }

    private void addOptions(Map<String, Site> options, Position taker, Role role) {
        options.entrySet().stream()
                .filter(option -> KEYS.contains(option.getKey()))
                .sorted(Map.Entry.comparingByKey())
                .forEach(option -> addEach(option.getValue(), taker, role));
    }

    private void add(Expr pattern, Position taker, Role role) {
        if (pattern instanceof Expr.Constant text && text.value() instanceof String) {
            found.add(new PatternUse(text.position(), taker, role));
        } else if (pattern instanceof Expr.Parameter chosen
                && chosen.source() != null
                && !chosen.position().isInText()) {
            addEach(chosen.source(), taker, Role.LIKELY);
        }
    }

    /** Each text that an expression can be. */
    private void addEach(Site value, Position taker, Role role) {
        for (Site origin : flow.origins().of(value)) {
            flow.constants()
                    .placed(origin)
                    .filter(text -> !text.toString().contains(Constants.HOLE))
                    .map(text -> Position.inText(value, text, 0, text.toString().length()))
                    .ifPresent(text -> found.add(new PatternUse(text, taker, role)));
        }
    }
}
