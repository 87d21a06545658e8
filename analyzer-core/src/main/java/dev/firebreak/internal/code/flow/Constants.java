package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates the numbers and texts that the code fixes. */
public final class Constants {
    /** Stands in a text for a part that is not known. */
    public static final String HOLE = "\uFFFC";

    static final int MAX_TEXT = 1 << 16;
    private static final Set<String> CONVERSIONS = Texts.wordSet("toInt toLong toDouble toFloat intValue longValue");
    private static final Set<String> WHOLE_TYPES = Texts.wordSet("int long Int Long");
    private static final Set<String> FRACTION_TYPES = Texts.wordSet("double float Double Float");

    private final Flow flow;
    private final Memo<Site, Optional<Object>> values = new Memo<>(Optional.empty());

    private final Memo<Site, Optional<Long>> counts = new Memo<>(Optional.empty());

    Constants(Flow flow) {
        this.flow = flow;
    }

    public Optional<Double> number(Site site) {
        return value(site).filter(Number.class::isInstance).map(value -> ((Number) value).doubleValue());
    }

    public Optional<Long> whole(Site site) {
        return number(site).map(Double::longValue);
    }

    /** A text, in which unknown parts are {@link #HOLE}s. */
    public Optional<String> text(Site site) {
        return value(site).filter(String.class::isInstance).map(String.class::cast);
    }

    /** The same, with the place of each character. */
    public Optional<PlacedText> placed(Site site) {
        return evaluated(site).filter(PlacedText.class::isInstance).map(PlacedText.class::cast);
    }

    /** The one value that the expression has on every path. */
    public Optional<Object> value(Site site) {
        return evaluated(site).map(value -> value instanceof PlacedText ? value.toString() : value);
    }

    /** What the expression adds to a text that it is joined to. */
    PlacedText piece(Site site) {
        Object value = evaluated(site).orElse(HOLE);
        return value instanceof PlacedText text ? text : PlacedText.standingFor(site, value.toString());
    }

    private Optional<Object> evaluated(Site site) {
        Set<Optional<Object>> found = new HashSet<>();
        for (Site origin : flow.origins().of(site)) {
            found.add(values.get(origin, () -> evaluate(origin)));
        }
        return found.size() == 1 ? found.iterator().next().map(value -> asWritten(value, site)) : Optional.empty();
    }

    /** Origins pass through casts and variables, whose types make a number whole or a fraction. */
    private Object asWritten(Object value, Site site) {
        if (!(value instanceof Number number)) {
            return value;
        }
        String type = writtenType(site.node()).name();
        if (WHOLE_TYPES.contains(type)) {
            return number.longValue();
        }
        return FRACTION_TYPES.contains(type) ? (Object) number.doubleValue() : value;
    }

    private TypeRef writtenType(Node node) {
        if (node instanceof Cast cast) {
            return cast.type();
        }
        Variable variable =
                node instanceof Variable declared ? declared : flow.symbols().variable(node);
        return variable == null ? TypeRef.INFERRED : variable.header().type();
    }

    private Optional<Object> evaluate(Site site) {
        if (site.node() instanceof Literal literal) {
            return Optional.ofNullable(
                    literal.value() instanceof String text ? PlacedText.written(site, text) : literal.value());
        }
        if (site.node() instanceof Assign assign) {
            return binary(assign.operator(), site.at(assign.target()), site.at(assign.value()));
        }
        if (!(site.node() instanceof Call call)) {
            return Optional.empty();
        }
        Node subject = flow.symbols().subject(call);
        if (subject == null) {
            return Optional.empty();
        }
        Site first = site.at(subject);
        if (CONVERSIONS.contains(call.name())) {
            return number(first)
                    .map(number -> call.name().endsWith("Double") ? (Object) number : (Object) number.longValue());
        }
        return switch (call.name()) {
            case "unary_-" -> value(first).map(Constants::negated);
            case "concat" ->
                call.args().size() == 1 ? binary("+", first, site.at(call.args().get(0))) : Optional.empty();
            case "join", "mkString" -> new JoinedTexts(flow).of(call, site).map(Object.class::cast);
            case "valueOf", "toString" -> converted(call, site, first);
            case "trim", "strip", "stripIndent" -> placed(first).map(PlacedText::strip);
            case "stripMargin", "format", "formatted", "replace", "replaceAll" ->
                new EditedTexts(this).of(call, site, first).map(Object.class::cast);
            default ->
                call.args().isEmpty()
                        ? Optional.empty()
                        : binary(
                                call.name(),
                                first,
                                site.at(call.args().get(call.args().size() - 1)));
        };
    }

    private Optional<Object> converted(Call call, Site site, Site subject) {
        if (flow.symbols().typeOf(subject.node()).is("Text")) {
            return new JoinedTexts(flow).built(subject, call).map(Object.class::cast);
        }
        Type result = flow.symbols().typeOf(call);
        if (result.is("Number")) {
            return value(subject).filter(Number.class::isInstance);
        }
        if (!result.is("String") || call.args().size() > 1) {
            return Optional.empty();
        }
        Site shown = call.args().isEmpty() ? subject : site.at(call.args().get(0));
        return value(shown).filter(known -> !(known instanceof Double)).map(known -> piece(shown));
    }

    private static @Nullable Object negated(Object value) {
        if (value instanceof Long whole) {
            return -whole;
        }
        return value instanceof Double real ? (Object) (-real) : null;
    }

    private Optional<Object> binary(String operator, Site leftSite, Site rightSite) {
        if (!List.of("+", "-", "*", "/", "<<", "pow").contains(operator)) {
            return Optional.empty();
        }
        Object left = value(leftSite).orElse(null);
        Object right = value(rightSite).orElse(null);
        if (operator.equals("+") && (left instanceof String || right instanceof String)) {
            PlacedText joined = PlacedText.joined(List.of(piece(leftSite), piece(rightSite)));
            return joined.toString().length() > MAX_TEXT ? Optional.empty() : Optional.of(joined);
        }
        if (!(left instanceof Number a) || !(right instanceof Number b)) {
            return Optional.empty();
        }
        double result =
                switch (operator) {
                    case "+" -> a.doubleValue() + b.doubleValue();
                    case "-" -> a.doubleValue() - b.doubleValue();
                    case "*" -> a.doubleValue() * b.doubleValue();
                    case "/" -> a.doubleValue() / b.doubleValue();
                    case "<<" -> a.doubleValue() * Math.pow(2, b.doubleValue());
                    default -> Math.pow(a.doubleValue(), b.doubleValue());
                };
        return Optional.of(left instanceof Long && right instanceof Long ? (Object) (long) result : (Object) result);
    }

    /** How many elements a range, a literal collection or an allocated array has. */
    public Optional<Long> count(Site collection) {
        List<Site> origins = flow.origins().of(collection);
        if (origins.size() != 1) {
            return Optional.empty();
        }
        Site site = origins.get(0);
        List<Node> args = Calls.written(site.node()).values();
        if (site.node() instanceof New made) {
            return made.type().name().equals("Array") && !args.isEmpty() ? product(site, args) : Optional.empty();
        }
        if (!(site.node() instanceof Call call)) {
            return Optional.empty();
        }
        Signature signature = flow.symbols().signature(call);
        if (signature == null) {
            return call.style() == Call.Style.BUILT_IN && call.name().equals("Array") ? listed(args) : Optional.empty();
        }
        Node subject = flow.symbols().subject(call);
        if (signature.has(MethodTrait.LITERAL) && !args.isEmpty()) {
            return args.size() == 1
                            && signature.family().equals("Helpers$")
                            && flow.symbols().typeOf(args.get(0)).isCollection()
                    ? count(site.at(args.get(0)))
                    : listed(args);
        } else if (signature.has(MethodTrait.SIZED)) {
            return args.isEmpty()
                    ? Optional.empty()
                    : product(
                            site,
                            signature.returns().args().get(0).name().matches("[ZR]")
                                    ? args.subList(0, args.size() - 1)
                                    : args);
        } else if (subject == null) {
            return Optional.empty();
        } else if (args.size()
                == (signature.returns().name().equals("Range") ? 1 : call.name().startsWith("range") ? 2 : -1)) {
            long inclusive = call.name().equals("to") || call.name().equals("rangeClosed") ? 1 : 0;
            return whole(site.at(subject))
                    .flatMap(from -> whole(site.at(args.get(args.size() - 1))).map(to -> to - from + inclusive));
        }
        boolean keepsCount = signature.has(MethodTrait.ALL)
                && signature.family().equals("Seq")
                && (!signature.has(MethodTrait.SOME) || call.name().equals("collect"))
                && !signature.has(MethodTrait.JOINS);
        return keepsCount ? counts.get(site, () -> count(site.at(subject))) : Optional.empty();
    }

    private static Optional<Long> listed(List<Node> args) {
        boolean spreads = args.stream()
                .anyMatch(arg -> arg instanceof Call call
                        && call.style() == Call.Style.BUILT_IN
                        && call.name().equals("spread"));
        return spreads ? Optional.empty() : Optional.of((long) args.size());
    }

    private Optional<Long> product(Site site, List<Node> factors) {
        Optional<Long> product = factors.isEmpty() ? Optional.empty() : Optional.of(1L);
        for (Node factor : factors) {
            product = product.flatMap(soFar -> whole(site.at(factor)).map(size -> (long) (soFar * (double) size)));
        }
        return product;
    }
}
