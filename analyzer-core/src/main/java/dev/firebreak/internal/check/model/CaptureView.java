package dev.firebreak.internal.check.model;

import dev.firebreak.api.Location;
import dev.firebreak.api.SourceType;
import dev.firebreak.api.SparkCapture;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Captures;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.List;

/** A captured value as the public API shows it. */
record CaptureView(String name, SourceType type, Location location) implements SparkCapture {
    /** Not the function itself, nor what only lies inside something that it holds. */
    static boolean isHeldByFunction(Capture capture) {
        return capture.holder() != null && capture.holder().kind() == Capture.Kind.FUNCTION;
    }

    static CaptureView of(Capture capture, Task task, Symbols symbols) {
        Variable variable = capture.variable();
        Node typed = variable != null ? variable : capture.origin().node();
        Type type = typed instanceof ClassDecl owner ? Type.of(owner, List.of()) : symbols.typeOf(typed);
        String unnamed = capture.kind() == Capture.Kind.ENCLOSING ? "this" : "";
        return new CaptureView(
                variable != null ? variable.name() : unnamed,
                new TypeView(type, symbols),
                Captures.shownAt(capture, task, symbols).stream()
                        .findFirst()
                        .orElse(task.function().node())
                        .focus());
    }
}
