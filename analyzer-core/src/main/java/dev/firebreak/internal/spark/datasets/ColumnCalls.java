package dev.firebreak.internal.spark.datasets;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.PlacedText;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lowers the Column API. */
final class ColumnCalls {
    /** What a method makes of a text among its arguments. */
    enum TextAs {
        NAME,
        SQL,
        VALUE
    }

    private static final String FUNCTIONS = "org.apache.spark.sql.functions";
    private static final Map<String, String> SQL_NAMES = pairs("""
            $eq$eq$eq = $eq$bang$eq <>
            === = equalTo = =!= <> !== <> notEqual <> eqNullSafe <=> gt > lt < geq >= leq <= && and || or unary_! not
            unary_- negative plus + minus - multiply * divide / mod % isin in isInCollection in try_cast cast
            getField getitem getItem getitem apply getitem asc_nulls_first asc asc_nulls_last asc desc_nulls_first desc
            desc_nulls_last desc equal_null <=> monotonicallyIncreasingId monotonically_increasing_id""");
    private static final Set<String> METHODS = Texts.wordSet("""
            <=> > < >= <= and or + - * / % between isNull isNotNull isNaN like rlike ilike contains startsWith endsWith
            substr cast asc desc bitwiseAND bitwiseOR bitwiseXOR withField dropFields when otherwise over as alias name""");
    private static final Set<String> LITERALS = Texts.wordSet("lit typedLit typedlit");

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final ColumnLists lists;
    private final WindowCalls windows;
    private final Memo<Site, Optional<Expr>> lowered = new Memo<>(Optional.empty());

    ColumnCalls(Flow flow, Operations operations) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
        this.lists = new ColumnLists(flow, this);
        this.windows = new WindowCalls(flow, lists);
    }

    private static Map<String, String> pairs(String words) {
        List<String> all = Texts.words(words);
        return IntStream.range(0, all.size() / 2)
                .boxed()
                .collect(Collectors.toMap(i -> all.get(2 * i), i -> all.get(2 * i + 1)));
    }

    ColumnLists lists() {
        return lists;
    }

    /** A quick test that spares resolving most calls. */
    static boolean mayMakeColumn(Call call) {
        String name = call.name();
        return SQL_NAMES.containsKey(name) || METHODS.contains(name) || Functions.isInApi(name);
    }

    Expr of(Site site, TextAs role) {
        if (isNull(site)) {
            return new Expr.Constant(Position.of(site), null);
        }
        Type type = symbols.libraryTypeOf(site.node());
        if (type.is("String") || (!type.isKnown() && flow.constants().text(site).isPresent())) {
            return ofText(site, role);
        }
        if (isPlainValue(type)) {
            return value(site);
        }
        List<Expr> made = flow.origins().of(site).stream()
                .map(origin -> madeBy(origin).orElseGet(() -> unknown(origin)))
                .toList();
        return made.size() == 1 ? made.get(0) : new Expr.Unknown(Position.of(site), made);
    }

    private static boolean isPlainValue(Type type) {
        return type.isScalar()
                || type.name().startsWith("java.time.")
                || type.name().startsWith("java.sql.");
    }

    /** Origins leave null out, since most variables that start as null are set later. */
    private boolean isNull(Site site) {
        Node node = site.node();
        if (node instanceof Cast cast) {
            return isNull(site.at(cast.value()));
        }
        Variable variable = symbols.variable(node);
        if (variable != null && variable.parameterIndex() < 0 && isNeverSet(variable)) {
            node = variable.initializer() instanceof Cast cast ? cast.value() : variable.initializer();
        }
        return node instanceof Literal literal && literal.value() == null;
    }

    private static boolean isNeverSet(Variable variable) {
        return variable.isField()
                ? variable.is(Modifier.FINAL) && variable.is(Modifier.STATIC)
                : variable.assignments().isEmpty();
    }

    Expr ofText(Site site, TextAs role) {
        return switch (role) {
            case VALUE -> value(site);
            case NAME -> named(site, List.of());
            case SQL ->
                flow.constants()
                        .placed(site)
                        .map(text -> Sql.expression(text, takerOf(site)))
                        .orElseGet(() -> new Expr.Unknown(Position.of(site), List.of()));
        };
    }

    private static Site takerOf(Site argument) {
        return argument.node().parent() instanceof Call call ? argument.at(call) : argument;
    }

    private Expr value(Site site) {
        Optional<PlacedText> text = flow.constants().placed(site);
        if (text.isEmpty()) {
            return flow.constants()
                    .value(site)
                    .<Expr>map(known -> new Expr.Constant(Position.of(site), known))
                    .orElseGet(() -> new Expr.Parameter(Position.of(site), site));
        }
        String written = text.get().toString();
        return written.contains(Constants.HOLE)
                ? new Expr.Parameter(Position.of(site), site)
                : new Expr.Constant(Position.inText(site, text.get(), 0, written.length()), written);
    }

    private Expr named(Site name, List<Site> owners) {
        return ColumnNames.reference(flow.constants().text(name).orElse(Constants.HOLE), Position.of(name), owners);
    }

    /** What is known of a call whose code is out of sight: the columns that go into it. */
    private Expr unknown(Site origin) {
        List<Expr> seen = new ArrayList<>();
        if (origin.node() instanceof Call call) {
            call.children().forEach(child -> seen.addAll(columnsIn(origin.at(child))));
        }
        return new Expr.Unknown(Position.of(origin), seen);
    }

    List<Expr> columnsIn(Site value) {
        Type type = symbols.libraryTypeOf(value.node());
        if (type.isScalar() || type.isStatic() || SparkApi.isData(type)) {
            return List.of();
        }
        return flow.origins().of(value).stream()
                .flatMap(origin -> madeBy(origin).stream())
                .toList();
    }

    /** Empty where the node itself is no call that makes a column. */
    Optional<Expr> madeBy(Site origin) {
        return lowered.get(origin, () -> Optional.ofNullable(lower(origin)));
    }

    private @Nullable Expr lower(Site site) {
        if (site.node() instanceof New made && symbols.typeOf(made).is(SparkApi.COLUMN)) {
            return made.args().size() == 1 && symbols.typeOf(made.args().get(0)).is("String")
                    ? named(site.at(made.args().get(0)), List.of())
                    : null;
        }
        if (!(site.node() instanceof Call call) || call.style() == Call.Style.REFERENCE) {
            return null;
        }
        List<Site> args = call.args().stream().map(site::at).toList();
        if (call.style() == Call.Style.BUILT_IN) {
            return call.name().equals("$") ? named(args.get(0), List.of()) : null;
        }
        if (symbols.appliesVariable(call)) {
            return applied(site, symbols.typeOf(requireNonNull(symbols.variable(call))), site, args);
        }
        if (isSparkFunction(call)) {
            return function(site, call.name(), args);
        }
        return call.receiver() == null ? null : onReceiver(site, call.name(), site.at(call.receiver()), args);
    }

    private @Nullable Expr onReceiver(Site site, String name, Site receiver, List<Site> args) {
        Type type = symbols.libraryTypeOf(receiver.node());
        if (name.equals("toColumn")
                || (receiver.node() instanceof Call owner && owner.name().equals("typed"))) {
            return new Expr.Apply(Position.of(site), Functions.UDAF, List.of());
        }
        if ((name.equals("apply") && !isColumn(receiver)) || (name.equals("col") && type.is(SparkApi.DATASET))) {
            return applied(site, type, receiver, args);
        }
        return (SQL_NAMES.containsKey(name) || METHODS.contains(name)) && isColumn(receiver)
                ? method(site, name, of(receiver, TextAs.VALUE), args)
                : null;
    }

    private boolean isColumn(Site value) {
        Type type = symbols.libraryTypeOf(value.node());
        return type.is(SparkApi.COLUMN) || (!type.isKnown() && !columnsIn(value).isEmpty());
    }

    /** {@code df("a")}, {@code column("field")}, or a call of a UDF. */
    private @Nullable Expr applied(Site site, Type type, Site holder, List<Site> args) {
        if (type.isCollection() || type.isScalar()) {
            return null;
        }
        List<Site> origins = flow.origins().held(holder, holder.equals(site));
        if (type.is(SparkApi.DATASET) && args.size() == 1) {
            return named(args.get(0), origins);
        }
        if (type.is(SparkApi.COLUMN)) {
            List<Expr> whole =
                    origins.stream().flatMap(origin -> madeBy(origin).stream()).toList();
            return new Expr.Apply(Position.of(site), "getitem", whole);
        }
        if (!origins.isEmpty() && origins.stream().allMatch(origin -> isMadeBy(origin, "udaf"))) {
            return new Expr.Apply(Position.of(site), Functions.UDAF, lists.of(args, TextAs.VALUE));
        }
        return !origins.isEmpty() && origins.stream().allMatch(this::isUdf)
                ? new Expr.Apply(Position.of(site), Functions.UDF, lists.of(args, TextAs.VALUE))
                : null;
    }

    private static boolean isMadeBy(Site origin, String method) {
        return origin.node() instanceof Call call && call.name().equals(method);
    }

    private boolean isUdf(Site origin) {
        Operation maker = operations.at(origin);
        return (maker != null && maker.has(SparkTrait.UDF)) || isMadeBy(origin, "asNondeterministic");
    }

    private boolean isSparkFunction(Call call) {
        if (call.style() != Call.Style.INVOKE && call.language() == Language.JAVA) {
            return false;
        }
        Target target = symbols.target(call);
        if (target instanceof Target.Listed listed) {
            return listed.signature().family().equals("SqlFunctions$") && Functions.isInApi(call.name());
        }
        if (!Functions.isInApi(call.name())
                || target instanceof Target.Declared
                || target instanceof Target.Constructs) {
            return false;
        }
        if (call.receiver() != null) {
            return symbols.typeOf(call.receiver()).name().equals(FUNCTIONS);
        }
        return call.unit().imports().stream()
                .anyMatch(imported -> imported.isWildcard()
                        ? imported.path().equals(FUNCTIONS)
                                && Character.isLowerCase(call.name().charAt(0))
                        : imported.path().equals(FUNCTIONS + "." + call.name()));
    }

    private @Nullable Expr function(Site site, String name, List<Site> args) {
        boolean takesText = name.equals("col") || name.equals("column") || name.equals("expr");
        if (takesText || LITERALS.contains(name)) {
            if (args.size() != 1) {
                return null;
            }
            return takesText
                    ? ofText(args.get(0), name.equals("expr") ? TextAs.SQL : TextAs.NAME)
                    : literal(site, args.get(0));
        }
        List<Expr> operands = new ArrayList<>();
        for (int i = 0; i < args.size(); i++) {
            operands.addAll(
                    lists.of(args.subList(i, i + 1), Functions.takesNameAt(name, i) ? TextAs.NAME : TextAs.VALUE));
        }
        boolean callsByName = name.equals("callUDF") || name.equals("call_udf");
        return callsByName ? new Expr.Unknown(Position.of(site), operands) : apply(site, name, operands);
    }

    /** {@code lit} hands a column back as it is. */
    private Expr literal(Site site, Site given) {
        Expr value = of(given, TextAs.VALUE);
        return value instanceof Expr.Unknown && !isColumn(given) ? new Expr.Parameter(Position.of(site), given) : value;
    }

    private static Expr apply(Site site, String name, List<Expr> operands) {
        return new Expr.Apply(
                Position.of(site), SQL_NAMES.getOrDefault(name, name).toLowerCase(Locale.ROOT), operands);
    }

    private Expr method(Site site, String name, Expr subject, List<Site> args) {
        return switch (name) {
            case "as", "alias", "name" -> aliased(site, subject, args);
            case "over" -> windows.over(site, subject, args);
            case "cast", "try_cast" -> apply(site, name, List.of(subject));
            case "when", "otherwise" ->
                apply(site, "when", joined(subject.is("when") ? subject.children() : List.of(subject), args));
            default -> apply(site, name, joined(List.of(subject), args));
        };
    }

    private List<Expr> joined(List<Expr> first, List<Site> args) {
        return Stream.concat(first.stream(), lists.of(args, TextAs.VALUE).stream())
                .toList();
    }

    /** With a type or an encoder, {@code as} gives no name. With a list, it names a generator's columns. */
    private Expr aliased(Site site, Expr subject, List<Site> args) {
        Type given = args.isEmpty()
                ? Type.UNKNOWN
                : symbols.libraryTypeOf(args.get(0).node());
        if (args.isEmpty()
                || args.get(0).node().chainedCalls().stream()
                        .anyMatch(call -> call.name().equals("Encoders"))) {
            return subject;
        }
        Optional<String> name = flow.constants().text(args.get(0));
        return name.isPresent() || given.is("String")
                ? new Expr.Alias(Position.of(site), subject, name.orElse(Constants.HOLE))
                : new Expr.Unknown(Position.of(site), List.of(subject));
    }
}
