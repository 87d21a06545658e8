package dev.firebreak.internal.rules.driver;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a helper once for each way in which it is called, so that no two callers have their arguments mixed. */
public final class CallPaths {
    private static final int MAX_DEPTH = 3;
    private static final int MAX_PATHS = 24;

    private CallPaths() {}

    /** The node in each frame that leads to it and can run it; for any caller where none is in sight. */
    public static List<Site> to(Node node, Flow flow) {
        return to(node, flow, MAX_DEPTH);
    }

    private static List<Site> to(Node node, Flow flow, int depth) {
        Method method = methodAround(node);
        List<Site> found = new ArrayList<>();
        if (method != null && depth > 0) {
            flow.references().callers(method).stream()
                    .limit(MAX_PATHS)
                    .flatMap(caller -> to(caller, flow, depth - 1).stream())
                    .flatMap(call -> flow.calls().callees(call).stream())
                    .filter(frame -> frame.runs(method))
                    .limit(MAX_PATHS)
                    .forEach(frame -> found.add(new Site(node, frame)));
        }
        if (found.isEmpty()) {
            found.add(Site.anywhere(node));
        }
        return found.stream().filter(flow.conditions()::canRun).toList();
    }

    public static @Nullable Method methodAround(Node node) {
        Routine routine = node.routine();
        while (routine instanceof Lambda) {
            routine = routine.routine();
        }
        return routine instanceof Method method ? method : null;
    }

    /** What decides whether a node runs, once its method does: the tests around it, and the exits before it. */
    public static List<Node> deciding(Node node) {
        List<Node> tests = new ArrayList<>();
        for (Node child = node; child.parent() != null && !(child instanceof Method); child = child.parent()) {
            Node parent = child.parent();
            if (parent instanceof Branch branch && child != branch.test()) {
                // The subject and the guards of a `match` lie outside its test.
                tests.add(
                        branch.labels().isEmpty()
                                ? branch.test()
                                : Objects.requireNonNullElse(branch.parent(), branch));
            } else if (parent instanceof Block) {
                List<Node> statements = parent.children();
                statements.subList(0, statements.indexOf(child)).stream()
                        .filter(CallPaths::mayLeave)
                        .forEach(tests::add);
            } else if (parent instanceof Call call
                    && call.receiver() != null
                    && child != call.receiver()
                    && maySkipArguments(call)) {
                tests.add(call.receiver());
            }
        }
        return tests;
    }

    private static boolean maySkipArguments(Call call) {
        return List.of("&&", "||", "foreach", "forEach", "map", "ifPresent", "getOrElse")
                .contains(call.name());
    }

    private static boolean mayLeave(Node statement) {
        return statement.descendants().stream()
                .anyMatch(part -> (part instanceof Jump && part.routine() == statement.routine())
                        || (part instanceof Call call && call.name().equals("guard")));
    }
}
