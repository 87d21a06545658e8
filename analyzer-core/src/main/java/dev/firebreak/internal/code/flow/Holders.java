package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a value into the tuples, objects, options and collections that it is put in, and out of them again. */
public final class Holders {
    private static final int MAX_STEPS = 120;
    private static final int MAX_NESTING = 5;

    /**
     * A use of the value itself.
     *
     * @param entry where it was put into a collection on the way. Code that goes through a collection runs once for
     *     each entry, so this tells its rounds apart
     */
    public record Reached(Use use, @Nullable Node entry) {}

    /** @param isWhole false where a holder was met, since not all that is done with one can be followed */
    public record Trail(List<Reached> uses, boolean isWhole) {}

    /** Where in its holder a value lies. */
    private sealed interface Slot {}

    private record Field(Variable field) implements Slot {}

    private record Part(int index) implements Slot {}

    /** @param key a map's key or a list's index, where the code fixes it */
    private record Element(Node entry, @Nullable Object key) implements Slot {}

    /** @param slots from the outermost holder inwards; empty for the value itself */
    private record Held(
            Site site, List<Slot> slots, @Nullable Node entry) {
        Held into(Site holder, Slot... outer) {
            return new Held(
                    holder, Stream.concat(Stream.of(outer), slots.stream()).toList(), entry);
        }

        Held out(Site taken) {
            Node through = slots.get(0) instanceof Element element ? element.entry() : entry;
            return new Held(taken, slots.subList(1, slots.size()), through);
        }

        Held at(Site other) {
            return new Held(other, slots, entry);
        }
    }

    private final Flow flow;
    private final Symbols symbols;
    private final List<Held> pending = new ArrayList<>();
    private final Set<Held> seen = new HashSet<>();
    private final Set<Node> guessedEntries = new HashSet<>();

    Holders(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    public Trail of(Site value) {
        return follow(new Held(value, List.of(), null));
    }

    /** Of what an object has in one of its fields. */
    public Trail ofField(Site owner, Variable field) {
        return follow(new Held(owner, List.of(new Field(field)), null));
    }

    private Trail follow(Held start) {
        List<Reached> found = new ArrayList<>();
        add(start);
        for (int i = 0; i < pending.size() && i < MAX_STEPS; i++) {
            Held held = pending.get(i);
            for (Use use : flow.uses().shortOfObjects(held.site())) {
                if (putsIn(use, held)) {
                    continue;
                }
                if (held.slots().isEmpty()) {
                    found.add(new Reached(use, held.entry()));
                } else {
                    takeOut(use, held);
                }
            }
        }
        return new Trail(found, pending.size() == 1);
    }

    private void add(Held held) {
        if (held.slots().size() <= MAX_NESTING && seen.add(held)) {
            pending.add(held);
        }
    }

    /** The field in which a constructor keeps one of its arguments, if it does. */
    @Nullable
    Variable fieldFilledBy(Site creation, Node argument) {
        if (symbols.constructed(creation.node()) == null || (creation.node() instanceof New made && made.delegates())) {
            return null;
        }
        for (Frame constructor : flow.calls().callees(creation)) {
            Variable parameter =
                    Overloads.parameterFor(argument, requireNonNull(constructor.arguments()), constructor.routine());
            if (parameter == null || parameter.isField()) {
                return parameter;
            }
            for (Call read : parameter.uses()) {
                if (read.parent() instanceof Assign assign && assign.value() == read) {
                    Variable target = symbols.variable(assign.target());
                    return target != null && target.isField() ? target : null;
                }
            }
        }
        return null;
    }

    private boolean putsIn(Use use, Held held) {
        Node consumer = use.consumer();
        Node value = use.operand().node();
        if (use.role() == Use.Role.RESULT) {
            return collectsResults(use, held);
        }
        if (use.role() != Use.Role.ARGUMENT) {
            return false;
        }
        List<Node> parts = symbols.tupleParts(consumer);
        Variable field = fieldFilledBy(use.site(), value);
        if (parts != null && parts.contains(value)) {
            add(held.into(use.site(), new Part(parts.indexOf(value))));
        } else if (field != null) {
            add(held.into(use.site(), new Field(field)));
        } else if (symbols.hasTrait(consumer, MethodTrait.LITERAL)) {
            add(entered(held, use.site(), use, true));
        } else if (symbols.hasTrait(consumer, MethodTrait.GROWS) && ((Call) consumer).receiver() != null) {
            flow.origins()
                    .of(use.operand().at(requireNonNull(((Call) consumer).receiver())))
                    .forEach(collection -> add(entered(held, collection, use, false)));
        } else if (consumer instanceof Assign assign && assign.operator().equals("+")) {
            laterReads(assign).forEach(read -> add(held.into(use.operand().at(read), new Element(value, null))));
        } else {
            return false;
        }
        return true;
    }

    private static Stream<Call> laterReads(Assign addition) {
        return addition.target() instanceof Call name && name.local() instanceof Variable collection
                ? collection.uses().stream().filter(read -> addition.span().isBefore(read.span()))
                : Stream.of();
    }

    /** A map's elements are pairs, whether they are written as pairs or as a key and a value in turn. */
    private Held entered(Held held, Site collection, Use putting, boolean isListed) {
        Node value = putting.operand().node();
        List<Node> args = Calls.written(putting.consumer()).values();
        int index = args.indexOf(value);
        if (!symbols.libraryTypeOf(collection.node()).is("Map")) {
            return held.into(collection, new Element(value, isListed ? (Object) (long) index : null));
        }
        List<Node> pair = symbols.tupleParts(value);
        if (pair != null || index % 2 == 0) {
            return held.into(collection, new Element(value, pair == null ? null : keyOf(putting, pair.get(0))));
        }
        return held.into(collection, new Element(value, keyOf(putting, args.get(index - 1))), new Part(1));
    }

    private @Nullable Object keyOf(Use use, Node key) {
        return flow.constants()
                .value(use.operand().at(key))
                .filter(known -> !known.toString().contains(Constants.HOLE))
                .orElse(null);
    }

    /** What the function of a collection's or option's {@code map} returns is an element of the new one. */
    private boolean collectsResults(Use result, Held held) {
        if (!(result.consumer() instanceof Lambda function
                && function.parent() instanceof Call map
                && map.name().equals("map")
                && map.receiver() != null)) {
            return false;
        }
        Type mapped = symbols.libraryTypeOf(map.receiver());
        if (!mapped.isCollection() && !mapped.is("Option")) {
            return false;
        }
        Node entry = held.entry() != null ? held.entry() : result.operand().node();
        add(held.into(result.operand().at(map), new Element(entry, null)));
        return true;
    }

    private void takeOut(Use use, Held held) {
        Slot slot = held.slots().get(0);
        if (slot instanceof Element element) {
            takeElement(use, held, element);
        } else if (use.role() == Use.Role.RECEIVER && use.consumer() instanceof Call call) {
            if (slot instanceof Field field) {
                takeField(use.site(), held, field.field(), new HashSet<>());
            } else if (slot instanceof Part part && takesPart(call, part.index())) {
                add(held.out(use.site()));
            }
        }
    }

    private static boolean takesPart(Call call, int index) {
        return call.name().equals("_" + (index + 1))
                || (index == 1 && call.name().equals("getValue"));
    }

    /** A read of the field, a pattern, or a method of the object that reads it. */
    private void takeField(Site member, Held held, Variable field, Set<Frame> entered) {
        Call call = (Call) member.node();
        if (symbols.variable(call) == field
                || (call.style() == Call.Style.PATTERN && takesPart(call, field.parameterIndex()))) {
            add(held.out(member));
            return;
        }
        for (Frame callee : flow.calls().callees(member)) {
            if (entered.size() < MAX_STEPS && entered.add(callee)) {
                ownMembersIn(callee.routine()).forEach(own -> takeField(new Site(own, callee), held, field, entered));
            }
        }
    }

    private Stream<Call> ownMembersIn(Routine method) {
        return method.descendants().stream()
                .filter(node -> node instanceof Call call
                        && call.local() == null
                        && (call.receiver() == null || call.receiver() instanceof This)
                        && !(call.parent() instanceof Assign assign && assign.target() == call)
                        && symbols.target(call) instanceof Target.Declared declared
                        && !((Declaration) declared.declaration()).is(Modifier.STATIC))
                .map(Call.class::cast);
    }

    private void takeElement(Use use, Held held, Element element) {
        if (use.consumer() instanceof Loop loop && loop.element() != null) {
            add(held.out(use.operand().at(loop.element())));
        }
        if (!(use.consumer() instanceof Call call)) {
            return;
        }
        boolean isMap = use.role() == Use.Role.APPLIED
                ? symbols.libraryTypeOf(requireNonNull(symbols.variable(call))).is("Map")
                : symbols.libraryTypeOf(use.operand().node()).is("Map");
        Signature row = symbols.signature(call);
        if (use.role() == Use.Role.APPLIED
                || (use.role() == Use.Role.RECEIVER && row != null && row.has(MethodTrait.PART))) {
            lookUp(use, held, element, isMap);
        } else if (row != null && use.role() == Use.Role.RECEIVER && takesFunction(row, call)) {
            visitEach(use, held, row);
        } else if (row != null && isMap && List.of("values", "valuesIterator").contains(row.name())) {
            valueOfPair(held.out(use.site()))
                    .ifPresent(value -> add(value.into(use.site(), new Element(element.entry(), null))));
        } else if (row != null && keepsElements(row, use)) {
            add(held.at(use.site()));
        }
    }

    private static boolean takesFunction(Signature row, Call call) {
        return row.slot(0, call.args().size()) != null && call.args().size() == 1 && !row.folds();
    }

    private static boolean keepsElements(Signature row, Use use) {
        return use.role() == Use.Role.RECEIVER
                ? row.has(MethodTrait.ALL)
                        && !row.has(MethodTrait.REORDERS)
                        && !row.name().startsWith("key")
                : row.has(MethodTrait.JOINS);
    }

    private void visitEach(Use use, Held held, Signature row) {
        if (row.has(MethodTrait.SOME) || row.name().equals("filter")) {
            add(held.at(use.site()));
        }
        Lambda written = ((Call) use.consumer()).args().get(0) instanceof Lambda lambda ? lambda : null;
        if (written != null && !written.parameters().isEmpty()) {
            Held each = held.out(use.operand()
                    .at(written.parameters().get(written.parameters().size() - 1)));
            boolean takesValue = written.parameters().size() == 2 || row.name().equals("mapValues");
            (takesValue ? valueOfPair(each) : Optional.of(each)).ifPresent(this::add);
        }
    }

    /** With a key that the code does not fix, some look-up is taken to reach each entry, but only one. */
    private void lookUp(Use use, Held held, Element element, boolean isMap) {
        Call call = (Call) use.consumer();
        boolean isOption = symbols.libraryTypeOf(use.operand().node()).is("Option");
        Object key = call.args().isEmpty() || isOption
                ? null
                : keyOf(use, call.args().get(0));
        boolean reaches = (key != null && element.key() != null)
                ? key.equals(element.key())
                : isOption || (isInLoop(use) && guessedEntries.add(element.entry()));
        if (!reaches) {
            return;
        }
        Held taken = held.out(use.site());
        boolean givesOption =
                isMap && call.name().equals("get") && call.language().hasUniformAccess();
        (isMap ? valueOfPair(taken) : Optional.of(taken))
                .map(value -> givesOption ? value.into(use.site(), new Element(element.entry(), null)) : value)
                .ifPresent(this::add);
    }

    private boolean isInLoop(Use use) {
        return !flow.loops().around(use.site(), null).isEmpty();
    }

    private static Optional<Held> valueOfPair(Held pair) {
        return !pair.slots().isEmpty() && pair.slots().get(0).equals(new Part(1))
                ? Optional.of(pair.out(pair.site()))
                : Optional.empty();
    }
}
