package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds all the elements of a list, in order, where the code writes them out and never changes the list. */
public final class ListedItems {
    private static final int MAX_DEPTH = 12;
    private static final Set<String> CONVERSIONS =
            Texts.wordSet("toSeq toList toArray toVector toIndexedSeq toBuffer asJava asScala");

    private final Flow flow;

    public ListedItems(Flow flow) {
        this.flow = flow;
    }

    /** What Scala's {@code xs: _*} spreads; else the argument itself. */
    public static Site unspread(Site argument) {
        return isSpread(argument.node())
                ? argument.at(argument.node().children().get(0))
                : argument;
    }

    public static boolean isSpread(Node node) {
        return node instanceof Call call
                && call.style() == Call.Style.BUILT_IN
                && call.name().equals("spread");
    }

    public Optional<List<Site>> of(Site list) {
        return of(unspread(list), 0);
    }

    /** The elements of a list that starts empty, and that plain statements of one block fill before it is used. */
    public Optional<List<Site>> filled(Site list) {
        List<Site> origins = flow.origins().of(list);
        if (origins.size() != 1
                || !(origins.get(0).node() instanceof New made)
                || !made.args().isEmpty()
                || !made.type().simpleName().endsWith("List")
                || !(made.parent() instanceof Variable holder)) {
            return Optional.empty();
        }
        List<Site> added = new ArrayList<>();
        for (Call mention : holder.uses()) {
            if (mention.parent() instanceof Call add
                    && add.name().equals("add")
                    && add.receiver() == mention
                    && add.args().size() == 1
                    && add.parent() == holder.parent()
                    && add.span().isBefore(list.node().span())) {
                added.add(origins.get(0).at(add.args().get(0)));
            } else if (mention != list.node()) {
                return Optional.empty();
            }
        }
        return holder.isField() ? Optional.empty() : Optional.of(added);
    }

    /** The keys and values of a map that is written out, in turn. */
    public Optional<List<Site>> entries(Site map) {
        if (!flow.symbols().libraryTypeOf(map.node()).is("Map")) {
            return Optional.empty();
        }
        List<Site> origins = flow.origins().of(map);
        if (origins.size() != 1
                || !flow.symbols().hasTrait(origins.get(0).node(), MethodTrait.LITERAL)
                || mayChange(origins.get(0))) {
            return Optional.empty();
        }
        Site made = origins.get(0);
        List<Site> parts = Calls.written(made.node()).values().stream()
                .flatMap(entry -> Objects.requireNonNullElse(flow.symbols().tupleParts(entry), List.of(entry)).stream())
                .map(made::at)
                .toList();
        boolean arePairs = made.node().language() == Language.JAVA
                || parts.size() == 2 * Calls.written(made.node()).values().size();
        return arePairs && parts.size() % 2 == 0 ? Optional.of(parts) : Optional.empty();
    }

    private Optional<List<Site>> of(Site list, int depth) {
        List<Site> origins = flow.origins().of(list);
        if (origins.size() != 1 || depth > MAX_DEPTH || !(origins.get(0).node() instanceof Call call)) {
            return Optional.empty();
        }
        Site made = origins.get(0);
        return call != list.node() && mayChange(made) ? Optional.empty() : madeBy(made, call, depth + 1);
    }

    private boolean mayChange(Site list) {
        return flow.uses().of(list).stream()
                .anyMatch(use -> use.role() == Use.Role.UPDATED
                        || (use.consumer().parent() instanceof Assign cell && cell.target() == use.consumer())
                        || flow.symbols().hasTrait(use.consumer(), MethodTrait.MUTATES));
    }

    private Optional<List<Site>> madeBy(Site made, Call call, int depth) {
        List<Site> args = call.args().stream().map(made::at).toList();
        if (call.name().equals("Nil")) {
            return Optional.of(List.of());
        }
        if (listsItsArguments(call)) {
            return spread(args, depth);
        }
        if (call.receiver() == null) {
            return Optional.empty();
        }
        Optional<List<Site>> earlier = of(made.at(call.receiver()), depth);
        if (CONVERSIONS.contains(call.name())) {
            return earlier;
        }
        return earlier.flatMap(items -> switch (call.name()) {
            case "tail" -> Optional.of(items.stream().skip(1).toList());
            case ":+" -> Optional.of(joined(items, args));
            case "+:", "::" -> Optional.of(joined(args, items));
            case "++" -> args.size() == 1 ? of(args.get(0), depth).map(more -> joined(items, more)) : Optional.empty();
            default -> Optional.empty();
        });
    }

    private boolean listsItsArguments(Call call) {
        if (call.style() == Call.Style.BUILT_IN) {
            return call.name().equals("Array");
        }
        Type type = flow.symbols().libraryTypeOf(call);
        return flow.symbols().hasTrait(call, MethodTrait.LITERAL)
                && type.is("Seq")
                && !type.simpleName().endsWith("Set")
                && !call.name().endsWith("uilder");
    }

    /** Java hands an array to a method with variable arguments as it is. */
    private Optional<List<Site>> spread(List<Site> args, int depth) {
        boolean isWhole = args.size() == 1
                && (isSpread(args.get(0).node())
                        || (args.get(0).node().language() == Language.JAVA
                                && flow.symbols()
                                        .libraryTypeOf(args.get(0).node())
                                        .isCollection()));
        return isWhole ? of(unspread(args.get(0)), depth) : Optional.of(args);
    }

    private static List<Site> joined(List<Site> first, List<Site> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
