package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One call of a routine: who called it, with what, on which object. Code that no frame covers is read for all of its
 * callers at once.
 */
public final class Frame {
    /** Covers nothing. */
    public static final Frame ANY = new Frame();

    private final @Nullable Routine routine;
    private final @Nullable Site call;
    private final Call.@Nullable Arguments arguments;
    private final @Nullable Site self;
    private final @Nullable Frame outer;
    private final @Nullable Frame task;

    private Frame() {
        routine = null;
        call = null;
        arguments = null;
        self = null;
        outer = null;
        task = null;
    }

    /** @param arguments null where a library makes the call */
    Frame(Closure callee, Site call, Call.@Nullable Arguments arguments, boolean startsTask) {
        this.routine = callee.routine();
        this.call = call;
        this.arguments = arguments;
        this.self = callee.self();
        this.outer = callee.scope();
        this.task = startsTask ? this : call.frame().task;
    }

    public Routine routine() {
        return requireNonNull(routine);
    }

    public boolean runs(Routine wanted) {
        return routine == wanted;
    }

    /** The call that led here, in its caller's frame. */
    public @Nullable Site call() {
        return call;
    }

    Call.@Nullable Arguments arguments() {
        return arguments;
    }

    /** The argument for one of the routine's parameters. */
    public @Nullable Site argument(Variable parameter) {
        if (arguments == null || call == null) {
            return null;
        }
        Node given = Overloads.argumentFor(parameter, arguments);
        return given != null
                ? call.at(given)
                : parameter.initializer() != null ? new Site(parameter.initializer(), this) : null;
    }

    /** Whether this code runs in another process than the code that started the analysis. */
    public boolean isRemote() {
        return task != null;
    }

    @Nullable
    Frame task() {
        return task;
    }

    /** The innermost of this frame and those lexically around it that covers the node. */
    public Frame at(Node node) {
        Frame frame = this;
        while (frame.routine != null && !node.isWithin(frame.routine)) {
            frame = requireNonNull(frame.outer);
        }
        return frame;
    }

    /** The object that {@code this} of the class means here, if a call gave one. */
    public @Nullable Site self(ClassDecl owner) {
        for (Frame frame = this; frame.routine != null; frame = requireNonNull(frame.outer)) {
            if (frame.routine == owner || (frame.routine instanceof Method && frame.routine.parent() == owner)) {
                return frame.self;
            }
        }
        return null;
    }
}
