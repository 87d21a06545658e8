package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.code.flow.Arm;
import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells which pieces of the driver's code can run in one and the same run. */
public final class Paths {
    /** A test that some code stands under: that a subject equals a value, or does not. */
    private record Guard(Variable subject, Object value, boolean holds) {
        boolean contradicts(Guard other) {
            return subject == other.subject
                    && (value.equals(other.value) ? holds != other.holds : holds && other.holds);
        }
    }

    private Paths() {}

    public static boolean areExclusive(Node one, Node other, Flow flow) {
        if (one.unit() != other.unit() || one.methodAround() != other.methodAround()) {
            return false;
        }
        Node first = other.focus().isBefore(one.focus()) ? other : one;
        Node second = first == one ? other : one;
        if (first.isWithin(second) || second.isWithin(first)) {
            return false;
        }
        Node arm = Definitions.childTowards(first, second);
        boolean isFallback = arm.parent() instanceof Try attempt
                && attempt.outcomes().contains(Definitions.childTowards(second, first));
        boolean isDefault = arm.parent() instanceof Call choice
                && List.of("getOrElse", "orElseGet").contains(choice.name())
                && choice.receiver() == arm
                && arm instanceof Call map
                && map.args().stream().anyMatch(first::isWithin);
        List<Guard> guards = guards(first, flow);
        return isFallback
                || isDefault
                || Definitions.areExclusive(first, second)
                || guards(second, flow).stream()
                        .anyMatch(guard -> guards.stream().anyMatch(guard::contradicts));
    }

    /** Whether the calls that lead to two sites part on exclusive arms, also inside a helper that both go through. */
    static boolean partWays(Site one, Site other, Flow flow) {
        List<Site> calls = one.chain();
        List<Site> otherCalls = other.chain();
        for (int depth = 1; depth <= Math.min(calls.size(), otherCalls.size()); depth++) {
            Node call = calls.get(calls.size() - depth).node();
            Node otherCall = otherCalls.get(otherCalls.size() - depth).node();
            if (call != otherCall) {
                return areExclusive(call, otherCall, flow);
            }
        }
        return false;
    }

    private static List<Guard> guards(Node node, Flow flow) {
        List<Guard> found = new ArrayList<>();
        for (Node child = node; child.parent() != null; child = child.parent()) {
            if (child.parent() instanceof Branch branch
                    && child != branch.test()
                    && branch.arms().size() <= 2) {
                found.addAll(implied(branch.test(), child == branch.arms().get(0), flow));
            } else if (child.parent() instanceof Call both
                    && both.name().equals("&&")
                    && both.receiver() != null
                    && child != both.receiver()) {
                found.addAll(implied(both.receiver(), true, flow));
            }
        }
        return found;
    }

    private static List<Guard> implied(Node test, boolean holds, Flow flow) {
        return test instanceof Call call && call.name().equals(holds ? "&&" : "||")
                ? call.children().stream()
                        .flatMap(side -> implied(side, holds, flow).stream())
                        .toList()
                : guard(test, holds, flow).stream().toList();
    }

    private static Optional<Guard> guard(Node test, boolean holds, Flow flow) {
        Variable flag = flow.symbols().variable(test);
        if (flag != null) {
            return Optional.of(new Guard(flag, true, holds));
        }
        if (!(test instanceof Call call) || call.receiver() == null) {
            return Optional.empty();
        }
        if (call.name().equals("unary_!")) {
            return guard(call.receiver(), !holds, flow);
        }
        if (call.args().size() != 1
                || !List.of("==", "!=", "equals", "equalsIgnoreCase").contains(call.name())) {
            return Optional.empty();
        }
        for (int side = 0; side < 2; side++) {
            Variable subject = flow.symbols().variable(call.children().get(side));
            Optional<Object> value =
                    flow.constants().value(Site.anywhere(call.children().get(1 - side)));
            if (subject != null && value.isPresent()) {
                return Optional.of(
                        new Guard(subject, value.get(), holds != call.name().equals("!=")));
            }
        }
        return Optional.empty();
    }

    /** Under a flag that the code fixes as false or names for debugging, or a logger's test for a fine level. */
    static boolean isForDebugging(Node node, Flow flow) {
        return Arm.around(node)
                .filter(Arm::isFirst)
                .map(Arm::test)
                .anyMatch(test -> asksForDebugging(test)
                        || flow.constants().value(Site.anywhere(test)).equals(Optional.of(false)));
    }

    /** In a handler, in what is thrown, in the making of an exception, or where a dataset turned out empty. */
    static boolean isOnRarePath(Node node, Symbols symbols) {
        for (Node child = node; child.parent() != null; child = child.parent()) {
            boolean isHandler = child.parent() instanceof Try attempt
                    && child != attempt.body()
                    && attempt.outcomes().contains(child);
            boolean isWhenEmpty = child.parent() instanceof Branch branch
                    && branch.arms().indexOf(child) == 0
                    && branch.test() instanceof Call test
                    && test.name().equals("isEmpty")
                    && symbols.hasTrait(test, SparkTrait.ACTION);
            if (isHandler || isWhenEmpty || (child.parent() instanceof Jump jump && jump.kind() == Jump.Kind.THROW)) {
                return true;
            }
        }
        ClassDecl owner = node.enclosingClass();
        return owner != null
                && symbols.names().ancestry(Type.of(owner, List.of())).stream()
                        .anyMatch(type -> type.simpleName().endsWith("Exception"));
    }

    private static boolean asksForDebugging(Node test) {
        if (!(test instanceof Call call)) {
            return false;
        }
        String name = call.name().toLowerCase(Locale.ROOT);
        return name.equals("&&")
                ? call.children().stream().anyMatch(Paths::asksForDebugging)
                : Stream.of("debug", "istrace", "tracing", "verbose", "isloggable")
                        .anyMatch(name::contains);
    }

    /** Whether a loop goes round again only when some code fails: the same {@code try} leaves it, or sets what it tests. */
    static boolean isRetried(Node code, Node repeated, Symbols symbols) {
        for (Node around = code;
                repeated instanceof Loop loop && around != loop && around.parent() != null;
                around = around.parent()) {
            if (around.parent() instanceof Try attempt && attempt.body() == around && attempt.isWithin(loop)) {
                return around.children().stream()
                        .anyMatch(statement -> (statement instanceof Jump jump && jump.kind() != Jump.Kind.CONTINUE)
                                || (statement instanceof Assign done
                                        && done.value() instanceof Literal flag
                                        && flag.value() instanceof Boolean
                                        && loop.head().descendants().stream()
                                                .anyMatch(node -> symbols.variable(node) != null
                                                        && symbols.variable(node) == symbols.variable(done.target()))));
            }
        }
        return false;
    }
}
