package dev.firebreak.internal.rules.fixing;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells whether anything but its results shows that a task's function has run. */
public final class TaskEffects {
    private static final Pattern QUESTION =
            Pattern.compile("(get|is|has|to|as)(?!And)(\\p{Upper}.*)?|equals|contains|apply|\\W+");
    /** These throw for no string, number or truth value. */
    private static final Set<String> TOTAL = Texts.wordSet("""
            + - * < <= > >= == != && || unary_! unary_- equals equalsIgnoreCase isEmpty nonEmpty isBlank length size
            contains startsWith endsWith indexOf trim strip stripPrefix stripSuffix toLowerCase toUpperCase toString""");

    private final Flow flow;
    private final Symbols symbols;

    public TaskEffects(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** Of not running it for some records. An exception that is no longer thrown is a change too. */
    Assurance ofSkipping(Task task) {
        if (mayHaveEffects(task)) {
            return Assurance.HARMFUL;
        }
        return Assurance.establishedIf(task.frames().stream()
                .allMatch(frame -> frame.routine().children().stream()
                        .flatMap(part -> part.descendants().stream())
                        .allMatch(this::cannotThrow)));
    }

    boolean mayHaveEffects(Task task) {
        return task.frames().isEmpty()
                || task.code().stream().anyMatch(site -> changesSharedState(site) || callsForEffect(site));
    }

    /** Whether it prints, counts or changes what outlives the call, as far as the code shows. */
    public boolean showsEffects(Task task) {
        return task.code().stream().anyMatch(site -> reports(site.node()) || changesSharedState(site));
    }

    private boolean reports(Node node) {
        return symbols.hasTrait(node, MethodTrait.PRINTS) || symbols.hasTrait(node, SparkTrait.ACCUMULATES);
    }

    private boolean changesSharedState(Site site) {
        Mutation change = Mutation.at(site, symbols);
        Variable changed =
                change == null ? null : symbols.variable(change.target().node());
        if (changed == null) {
            return false;
        }
        return changed.isField() || !site.at(changed).frame().isRemote();
    }

    /** Code out of sight counts, unless it is named like a getter or an operator. */
    private boolean callsForEffect(Site site) {
        if (!(site.node() instanceof Call call)
                || call.style() != Call.Style.INVOKE
                || !flow.calls().callees(site).isEmpty()) {
            return false;
        }
        if (symbols.signature(call) != null) {
            return reports(call) || symbols.hasTrait(call, MethodTrait.INVOKES);
        }
        boolean isStatement = call.parent() instanceof Block block && block.result() != call;
        Type owner = call.receiver() == null ? Type.UNKNOWN : symbols.libraryTypeOf(call.receiver());
        return isStatement
                || !(owner.isScalar()
                        || owner.isCollection()
                        || symbols.variable(call) != null
                        || QUESTION.matcher(call.name()).matches());
    }

    private boolean cannotThrow(Node node) {
        if (node instanceof Call call) {
            return cannotThrow(call);
        }
        if (node instanceof Jump jump) {
            return jump.kind() == Jump.Kind.RETURN;
        }
        return (node instanceof Literal literal && literal.value() != null)
                || node instanceof Block
                || node instanceof Variable
                || node instanceof Lambda
                || (node instanceof Branch branch && branch.labels().isEmpty())
                || symbols.tupleParts(node) != null;
    }

    private boolean cannotThrow(Call call) {
        Node receiver = call.receiver();
        if (receiver == null) {
            return call.style() == Call.Style.NAME
                    && call.local() instanceof Variable local
                    && !local.is(Modifier.BY_NAME)
                    && !local.is(Modifier.LAZY);
        }
        Type owner = symbols.typeOf(receiver);
        if (owner.is("Tuple")) {
            return symbols.hasTrait(call, MethodTrait.PART);
        }
        boolean splits = call.name().equals("split") && call.args().stream().allMatch(Literal.class::isInstance);
        return (owner.isScalar() && (splits || TOTAL.contains(call.name())))
                || (owner.isCollection() && call.args().isEmpty() && TOTAL.contains(call.name()));
    }
}
