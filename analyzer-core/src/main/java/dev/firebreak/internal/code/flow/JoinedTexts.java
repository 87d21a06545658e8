package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The part of {@link Constants} that puts a text together from pieces. */
final class JoinedTexts {
    private static final int MAX_PIECES = 256;
    private final Flow flow;

    JoinedTexts(Flow flow) {
        this.flow = flow;
    }

    /** For {@code String.join} and {@code mkString}. */
    Optional<PlacedText> of(Call call, Site site) {
        List<Site> args = call.args().stream().map(site::at).toList();
        Optional<PlacedText> separator =
                args.isEmpty() || !flow.symbols().typeOf(call).is("String")
                        ? Optional.empty()
                        : flow.constants().placed(args.get(0));
        if (call.receiver() == null || separator.isEmpty()) {
            return Optional.empty();
        }
        List<Site> pieces = piecesJoinedBy(call, site.at(call.receiver()), args);
        return pieces.isEmpty()
                ? Optional.empty()
                : joined(pieces.stream().map(flow.constants()::piece).toList(), separator.get());
    }

    private List<Site> piecesJoinedBy(Call call, Site receiver, List<Site> args) {
        if (call.name().equals("mkString")) {
            return args.size() == 1 ? listed(receiver) : List.of();
        }
        return args.size() == 2 ? listed(args.get(1)) : args.subList(1, args.size());
    }

    private List<Site> listed(Site collection) {
        return new ListedItems(flow).of(collection).orElse(List.of());
    }

    /** What a {@code StringBuilder} holds at a later call in its own block. What only some runs append is a hole. */
    Optional<PlacedText> built(Site builder, Call reading) {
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
                        PlacedText.EMPTY);
    }

    private PlacedText appended(Site step, New builder) {
        List<Node> args = Calls.written(step.node()).values();
        if (args.isEmpty()
                || (step.node() == builder && flow.symbols().typeOf(args.get(0)).is("Number"))) {
            return PlacedText.EMPTY;
        }
        for (Node around = step.node(); !builder.isWithin(around); around = requireNonNull(around.parent())) {
            if (around instanceof Branch || around instanceof Loop) {
                return PlacedText.standingFor(step, " " + Constants.HOLE + " ");
            }
        }
        return flow.constants().piece(step.at(args.get(0)));
    }

    private static Optional<PlacedText> joined(List<PlacedText> pieces, PlacedText separator) {
        List<PlacedText> parts = pieces.stream()
                .flatMap(piece -> Stream.of(separator, piece))
                .skip(1)
                .toList();
        return parts.stream().mapToLong(part -> part.toString().length()).sum() > Constants.MAX_TEXT
                ? Optional.empty()
                : Optional.of(PlacedText.joined(parts));
    }
}
