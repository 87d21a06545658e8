package dev.firebreak.internal.rules.shuffles.unions;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Loops.Repetition;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells how many rounds a chain of unions has at most, where the code shows it. */
final class Lengths {
    private static final int MAX_STEPS = 8;
    /** Stands for the constants of an enum, and for elements that the code adds one by one. */
    private static final long HANDFUL = 5;

    private static final Set<String> ADDING_NOTHING = Texts.wordSet(
            "map filter filterNot withFilter collect zipWithIndex indices distinct sorted reverse tail drop skip"
                    + " toSeq toList toArray toSet stream iterator par keys keySet values entrySet");
    private static final Set<String> CUTS = Texts.wordSet("take takeRight limit");

    private final Flow flow;

    Lengths(Flow flow) {
        this.flow = flow;
    }

    /** Nested loops multiply. */
    Optional<Double> of(List<Repetition> loops) {
        Optional<Double> product = Optional.of(1.0);
        for (Repetition loop : loops) {
            product = product.flatMap(outer -> rounds(loop).map(inner -> outer * inner));
        }
        return product;
    }

    private Optional<Long> rounds(Repetition loop) {
        Site over = loop.over();
        if (over != null) {
            return size(over, 0);
        }
        return flow.loops()
                .rounds(loop.site())
                .map(end -> end - start(loop.site()))
                .or(() -> indexed(loop.site()).flatMap(list -> size(list, 0)));
    }

    /** The counter's first value in a condition such as {@code year <= 2024}; else 0. */
    private long start(Site loop) {
        return loop.node() instanceof Loop written
                        && written.head() instanceof Call test
                        && test.receiver() instanceof Call name
                        && name.local() instanceof Variable counter
                        && counter.initializer() != null
                ? flow.constants().whole(loop.at(counter.initializer())).orElse(0L)
                : 0;
    }

    /** The collection in a condition such as {@code i < parts.size()}. */
    private static Optional<Site> indexed(Site loop) {
        if (loop.node() instanceof Loop written
                && written.head() instanceof Call test
                && test.name().equals("<")
                && test.args().get(0) instanceof Call bound
                && List.of("size", "length").contains(bound.name())) {
            return Optional.ofNullable(bound.receiver()).map(loop::at);
        }
        return Optional.empty();
    }

    private Optional<Long> size(Site collection, int steps) {
        Optional<Long> counted = flow.constants().count(collection);
        if (counted.isPresent() || steps > MAX_STEPS) {
            return counted;
        }
        List<Site> origins = flow.origins().of(collection);
        Optional<Long> made = origins.size() == 1 ? sizeAsMade(origins.get(0), steps) : Optional.empty();
        if (made.isPresent() && flow.contents().putInto(collection).isEmpty()) {
            return made;
        }
        return flow.contents().of(collection).isEmpty() ? Optional.of(HANDFUL) : Optional.empty();
    }

    private Optional<Long> sizeAsMade(Site origin, int steps) {
        if (!(origin.node() instanceof Call call)) {
            return Optional.empty();
        }
        Node receiver = call.receiver();
        if (call.name().equals("Nil")) {
            return Optional.of(0L);
        }
        if (CUTS.contains(call.name()) && call.args().size() == 1) {
            return flow.constants().whole(origin.at(call.args().get(0)));
        }
        if (receiver != null
                && call.name().equals("values")
                && isEnum(flow.symbols().typeOf(receiver))) {
            return Optional.of(HANDFUL);
        }
        if (receiver != null && List.of("::", "+:", ":+").contains(call.name())) {
            return size(origin.at(receiver), steps + 1).map(rest -> rest + 1);
        }
        Node subject = flow.symbols().subject(call);
        return subject != null && ADDING_NOTHING.contains(call.name())
                ? size(origin.at(subject), steps + 1)
                : Optional.empty();
    }

    private static boolean isEnum(Type type) {
        ClassDecl decl = type.decl();
        return decl != null && decl.kind() == ClassDecl.Kind.ENUM;
    }
}
