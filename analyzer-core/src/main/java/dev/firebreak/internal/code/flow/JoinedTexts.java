package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The part of {@link Constants} that puts a text together from pieces. */
final class JoinedTexts {
    private static final int MAX_PIECES = 256;
    private final Flow flow;

    JoinedTexts(Flow flow) {
        this.flow = flow;
    }

    /** For {@code String.join}, {@code mkString} and {@code replace}. */
    Optional<String> of(Call call, Site site) {
        List<Site> args = call.args().stream().map(site::at).toList();
        Optional<String> first = args.isEmpty() || !flow.symbols().typeOf(call).is("String")
                ? Optional.empty()
                : flow.constants().text(args.get(0));
        if (call.receiver() == null || first.isEmpty()) {
            return Optional.empty();
        }
        Site receiver = site.at(call.receiver());
        if (call.name().equals("replace")) {
            return args.size() != 2 || first.get().isEmpty() || first.get().contains(Constants.HOLE)
                    ? Optional.empty()
                    : flow.constants()
                            .text(receiver)
                            .flatMap(text ->
                                    joined(List.of(text.split(Pattern.quote(first.get()), -1)), piece(args.get(1))));
        }
        List<Site> pieces = piecesJoinedBy(call, receiver, args);
        return pieces.isEmpty()
                ? Optional.empty()
                : joined(pieces.stream().map(this::piece).toList(), first.get());
    }

    private List<Site> piecesJoinedBy(Call call, Site receiver, List<Site> args) {
        if (call.name().equals("mkString")) {
            return args.size() == 1 ? listed(receiver) : List.of();
        }
        return args.size() == 2 ? listed(args.get(1)) : args.subList(1, args.size());
    }

    private List<Site> listed(Site collection) {
        List<Site> origins = flow.origins().of(collection);
        return origins.size() == 1
                        && flow.symbols().hasTrait(origins.get(0).node(), MethodTrait.LITERAL)
                        && flow.contents().putInto(collection).isEmpty()
                ? Calls.written(origins.get(0).node()).values().stream()
                        .map(origins.get(0)::at)
                        .toList()
                : List.of();
    }

    /** What a {@code StringBuilder} holds at a later call in its own block. What only some runs append is a hole. */
    Optional<String> built(Site builder, Call reading) {
        List<Site> origins = flow.origins().of(builder);
        while (origins.size() == 1
                && origins.get(0).node() instanceof Call append
                && append.name().equals("append")
                && append.receiver() != null) {
            Site earlier = origins.get(0).at(append.receiver());
            origins = flow.origins().of(earlier).stream()
                    .filter(origin -> origin.node().focus().isBefore(append.focus()))
                    .toList();
        }
        if (origins.size() != 1
                || !(origins.get(0).node() instanceof New made)
                || !made.type().simpleName().startsWith("StringBu")) {
            return Optional.empty();
        }
        List<Site> steps = new ArrayList<>(origins);
        for (int i = 0; i < steps.size(); i++) {
            for (Use use : flow.uses().of(steps.get(i))) {
                String name = use.role() == Use.Role.RECEIVER ? ((Call) use.consumer()).name() : "";
                if (name.equals("append")
                        && use.consumer().routine() == made.routine()
                        && steps.size() < MAX_PIECES
                        && !steps.contains(use.site())) {
                    steps.add(use.site());
                } else if (use.role() != Use.Role.DISCARDED && !name.equals("toString") && !name.equals("length")) {
                    return Optional.empty();
                }
            }
        }
        return reading.routine() != made.routine()
                ? Optional.empty()
                : joined(
                        steps.stream()
                                .filter(step -> step.node().focus().isBefore(reading.focus()))
                                .sorted(Comparator.comparingInt(
                                        step -> step.node().focus().start()))
                                .map(step -> appended(step, made))
                                .toList(),
                        "");
    }

    private String appended(Site step, New builder) {
        List<Node> args = Calls.written(step.node()).values();
        if (args.isEmpty()
                || (step.node() == builder && flow.symbols().typeOf(args.get(0)).is("Number"))) {
            return "";
        }
        for (Node around = step.node(); !builder.isWithin(around); around = requireNonNull(around.parent())) {
            if (around instanceof Branch || around instanceof Loop) {
                return " " + Constants.HOLE + " ";
            }
        }
        return piece(step.at(args.get(0)));
    }

    private String piece(Site value) {
        return flow.constants().value(value).map(Object::toString).orElse(Constants.HOLE);
    }

    private static Optional<String> joined(List<String> pieces, String separator) {
        return pieces.stream()
                                .mapToLong(piece -> piece.length() + (long) separator.length())
                                .sum()
                        > Constants.MAX_TEXT
                ? Optional.empty()
                : Optional.of(String.join(separator, pieces));
    }
}
