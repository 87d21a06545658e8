package dev.firebreak.internal.rules.closures.random;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Marks a UDF as nondeterministic, unless it is seen where Spark can refuse such a one. */
final class MarkFixes {
    private static final String MARK = ".asNondeterministic()";
    private static final String FUNCTIONS = "org.apache.spark.sql.functions";
    private static final int MOST_PARAMETERS = 10;
    private static final Set<String> ACCEPTING =
            Texts.wordSet("select withColumn withColumns filter where sort orderBy repartition register");
    private static final Set<String> REFUSING_COLUMNS = Texts.wordSet("over collect_list collect_set");
    private static final Set<String> REFUSING_CLAUSES = Texts.wordSet("join group over merge update delete having");

    private final SparkModel model;
    private final Flow flow;
    private final Set<Site> seen = new HashSet<>();

    MarkFixes(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
    }

    Optional<Fix> mark(Task task) {
        Operation made = task.operation();
        Call call = made.call();
        boolean isPlainCall = call.style() == Call.Style.INVOKE
                && (call.receiver() == null || Brackets.dotOf(call) >= 0)
                && !(call.parent() instanceof Call next && next.style() == Call.Style.CONTINUED);
        if (!isPlainCall || model.runsBefore(2, 3) || mayBeRefused(made.site()) || isRefusedByName(made)) {
            return Optional.empty();
        }
        Edits edits = new Edits(call);
        return (made.is("register")
                        ? wrap(task, edits)
                        : Optional.of(edits.insert(call.span().end(), MARK)))
                .flatMap(done ->
                        done.unsafe("Mark it with `asNondeterministic()`; each call then gives a value of its own,"
                                + " and Spark can refuse it in a join's condition or an aggregate"));
    }

    private static Optional<Edits> wrap(Task task, Edits edits) {
        Call register = task.operation().call();
        List<Node> args = register.args();
        boolean hasOverload = args.size() == (edits.isJava() ? 3 : 2)
                && register.arguments().types().isEmpty()
                && register.arguments().names().stream().allMatch(String::isEmpty)
                && task.frames().stream()
                        .allMatch(frame -> frame.routine().parameters().size() <= MOST_PARAMETERS);
        if (!hasOverload) {
            return Optional.empty();
        }
        // An argument's span leaves out the brackets round it, so the edits go by the comma and the call's own bracket.
        String text = register.span().file().text();
        int comma = Brackets.next(text, args.get(0).span().end());
        int close = register.span().end() - 1;
        if (text.charAt(comma) != ','
                || text.charAt(close) != ')'
                || text.charAt(Brackets.previous(text, close)) == ',') {
            return Optional.empty();
        }
        return Optional.of(edits.insert(Brackets.next(text, comma + 1), maker(register.unit(), edits) + "(")
                .insert(close, ")" + MARK));
    }

    private static String maker(Unit unit, Edits edits) {
        boolean isHidden = unit.descendants().stream()
                .anyMatch(node -> node instanceof Declaration own && own.name().equals("udf"));
        boolean isImported = unit.imports().stream()
                .anyMatch(known -> known.isWildcard()
                        ? known.path().equals(FUNCTIONS)
                        : known.path().equals(FUNCTIONS + ".udf")
                                && known.name().equals("udf"));
        // Scala's import may stand in another scope.
        if (edits.isJava() && isImported && !isHidden) {
            return "udf";
        }
        return (edits.isJava() ? edits.imported(FUNCTIONS) : FUNCTIONS) + ".udf";
    }

    /** Follows the UDF, and each column made from it, to the steps that take them. */
    private boolean mayBeRefused(Site value) {
        return seen.add(value) && flow.uses().of(value).stream().anyMatch(this::mayRefuse);
    }

    private boolean mayRefuse(Use use) {
        if (!(use.consumer() instanceof Call call)) {
            return false;
        }
        Operation step = model.graph().consumer(use);
        if (step != null && step.is("register")) {
            return isRefusedByName(step) || mayBeRefused(step.site());
        }
        if (step != null) {
            return !ACCEPTING.contains(step.name());
        }
        return flow.symbols().hasTrait(call, SparkTrait.AGGREGATES)
                || REFUSING_COLUMNS.contains(call.name())
                || mayBeRefused(use.site());
    }

    private boolean isRefusedByName(Operation step) {
        String name =
                step.is("register") ? flow.constants().text(step.args().get(0)).orElse("") : "";
        return !name.isEmpty()
                && step.call().unit().calls().stream()
                        .filter(call -> List.of("sql", "expr", "selectExpr", "callUDF", "call_udf")
                                .contains(call.name()))
                        .anyMatch(call -> call.args().stream()
                                .flatMap(arg -> flow.constants().text(Site.anywhere(arg)).stream())
                                .filter(text -> text.equals(name) || text.contains(name + "("))
                                .anyMatch(text -> isBeyondProjection(text, name) || isRefusedColumn(call)));
    }

    private boolean isRefusedColumn(Call naming) {
        Site site = Site.anywhere(naming);
        return model.graph().at(site) == null && mayBeRefused(site);
    }

    /** Errs towards no fix: any such clause counts, and any call that has the UDF as its first argument. */
    private static boolean isBeyondProjection(String sql, String name) {
        return sql.contains("(" + name + "(")
                || Texts.words(sql.toLowerCase(Locale.ROOT)).stream().anyMatch(REFUSING_CLAUSES::contains);
    }
}
