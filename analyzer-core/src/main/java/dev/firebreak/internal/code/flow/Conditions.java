package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells which parts of some code the flags, modes, nulls and options of one call keep from running. */
public final class Conditions {
    private final Symbols symbols;
    private final FixedValues values;

    Conditions(Flow flow) {
        this.symbols = flow.symbols();
        this.values = new FixedValues(flow);
    }

    /** Whether nothing between a node and the start of its method rules it out. */
    public boolean canRun(Site site) {
        for (Node child = site.node(); child.parent() != null && !(child instanceof Method); child = child.parent()) {
            if (!partsThatRun(site.at(child.parent())).contains(child)) {
                return false;
            }
        }
        return true;
    }

    /** The node's children, without those that cannot run. */
    List<Node> partsThatRun(Site site) {
        Node node = site.node();
        if (node instanceof Block block) {
            return untilExit(block, site);
        } else if (node instanceof Branch branch) {
            return Stream.concat(Stream.of(branch.test()), arms(branch, site).stream())
                    .toList();
        } else if (node instanceof Loop loop
                && values.is(site.at(loop.head()), loop.element() == null ? false : FixedValues.State.EMPTY)) {
            // A `do` loop has its body first, and runs it once.
            return loop.body().span().isBefore(loop.head().span()) ? node.children() : List.of(loop.head());
        } else if (node instanceof Call call
                && call.receiver() != null
                && !call.args().isEmpty()) {
            return operands(call, site.at(call.receiver()));
        }
        return node.children();
    }

    private List<Node> untilExit(Block block, Site site) {
        List<Node> statements = block.children();
        for (int i = 0; i < statements.size() - 1; i++) {
            if (leaves(site.at(statements.get(i)))) {
                return statements.subList(0, i + 1);
            }
        }
        return statements;
    }

    /** Whether the statements after this one are sure to be skipped. */
    private boolean leaves(Site statement) {
        Node node = statement.node();
        if (node instanceof Block block) {
            return block.children().stream().anyMatch(inner -> leaves(statement.at(inner)));
        } else if (node instanceof Branch branch) {
            return branch.labels().isEmpty()
                    && values.of(statement.at(branch.test())).isPresent()
                    && arms(branch, statement).stream().anyMatch(arm -> leaves(statement.at(arm)));
        } else if (node instanceof Call guard && isGuard(guard)) {
            return values.is(statement.at(guard.children().get(0)), false);
        }
        // A `break` may end no more than a `switch`, or a labelled block.
        return node instanceof Jump jump && jump.kind() != Jump.Kind.BREAK;
    }

    private static boolean isGuard(Node node) {
        return node instanceof Call call
                && call.style() == Call.Style.BUILT_IN
                && call.name().equals("guard");
    }

    private List<Node> arms(Branch branch, Site site) {
        List<Node> arms = branch.arms();
        if (!branch.labels().isEmpty()) {
            return values.of(site.at(subject(branch)))
                    .map(value -> matching(branch, value))
                    .orElse(arms);
        }
        if (values.of(site.at(branch.test())).orElse(null) instanceof Boolean holds && !arms.isEmpty()) {
            return holds ? arms.subList(0, 1) : arms.subList(1, arms.size());
        }
        return arms;
    }

    /** Scala's `match` keeps its subject in a variable just before the branch. */
    private static Node subject(Branch choice) {
        return choice.language() == Language.SCALA
                ? requireNonNull(choice.parent()).children().get(0)
                : choice.test();
    }

    private static List<Node> matching(Branch choice, Object value) {
        List<Node> taken = new ArrayList<>();
        boolean isSettled = false;
        boolean fallsThrough = false;
        for (int i = 0; i < choice.arms().size(); i++) {
            Branch.Label label = choice.labels().get(i);
            List<Optional<Object>> matches = label.constants().stream()
                    .map(constant -> matches(value, constant))
                    .toList();
            boolean isRuledOut = !matches.isEmpty() && matches.stream().allMatch(Optional.of(false)::equals);
            boolean runs = fallsThrough || (!isSettled && !isRuledOut);
            if (runs) {
                taken.add(choice.arms().get(i));
            }
            fallsThrough = runs && label.fallsThrough();
            isSettled |= matches.contains(Optional.<Object>of(true)) && !label.isPartial();
        }
        return taken;
    }

    private static Optional<Object> matches(Object value, Object constant) {
        if (value instanceof FixedValues.State && constant instanceof Branch.Name name) {
            return switch (name.name()) {
                case "None", "Nil" -> FixedValues.areEqual(value, FixedValues.State.EMPTY);
                case "null" -> Optional.of(value == FixedValues.State.NULL);
                case "Some" ->
                    value == FixedValues.State.OBJECT
                            ? Optional.empty()
                            : Optional.of(value == FixedValues.State.PRESENT);
                default -> Optional.empty();
            };
        }
        return FixedValues.areEqual(value, constant);
    }

    private List<Node> operands(Call call, Site receiver) {
        boolean skipsArguments =
                switch (call.name()) {
                    case "&&" -> values.is(receiver, false);
                    case "||" -> values.is(receiver, true);
                    case "getOrElse", "orElseGet" -> values.is(receiver, FixedValues.State.PRESENT);
                    default -> false;
                };
        if (skipsArguments) {
            return List.of(receiver.node());
        }
        return call.children().stream()
                .filter(part -> !isNeverCalled(part, call, receiver))
                .toList();
    }

    /** A function for the elements of something that has none. */
    private boolean isNeverCalled(Node part, Call call, Site receiver) {
        int index = call.args().indexOf(part);
        Signature row = index < 0 ? null : symbols.signature(call);
        return row != null
                && row.slot(index, call.args().size()) != null
                && List.of("Option", "Seq", "Map").contains(row.family())
                && !row.has(MethodTrait.PART)
                && isEmpty(receiver);
    }

    private boolean isEmpty(Site container) {
        return values.is(container, FixedValues.State.EMPTY)
                || (container.node() instanceof Call step
                        && step.receiver() != null
                        && List.of("map", "flatMap", "filter", "withFilter", "stream")
                                .contains(step.name())
                        && isEmpty(container.at(step.receiver())));
    }
}
