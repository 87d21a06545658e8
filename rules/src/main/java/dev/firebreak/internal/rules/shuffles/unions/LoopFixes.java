package dev.firebreak.internal.rules.shuffles.unions;

import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Assurance;
import dev.firebreak.internal.rules.fixing.Contexts;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Has a loop gather its parts in a list, which is united once after it. */
final class LoopFixes {
    private final Flow flow;
    private final FlatUnions unions;

    LoopFixes(Flow flow, FlatUnions unions) {
        this.flow = flow;
        this.unions = unions;
    }

    Optional<Fix> gather(Assign assign, Node loop) {
        if (!(assign.target() instanceof Call target)
                || !(target.local() instanceof Variable all)
                || !isPlainLoop(loop, assign)) {
            return Optional.empty();
        }
        Optional<Node> added = assign.isPlain()
                ? unions.addedTo(all, assign.value())
                : Optional.of(assign.value()).filter(part -> assign.operator().equals("++"));
        return added.filter(part -> isUnseenMeanwhile(all, assign, part, loop))
                .flatMap(part -> unions.contextFor(loop).flatMap(context -> rewrite(all, assign, part, loop, context)));
    }

    /** One that has ended by the next statement, and that nothing leaves on the way to a reader of the variable. */
    private static boolean isPlainLoop(Node loop, Assign assign) {
        boolean runsAtOnce = loop instanceof Loop
                || (loop instanceof Call call
                        && call.name().equals("foreach")
                        && call.chainedCalls().stream()
                                .noneMatch(step -> step.name().equals("par")));
        boolean isStatement = assign.parent() instanceof Block
                || assign.parent() instanceof Loop
                || assign.parent() instanceof Lambda
                || assign.parent() instanceof Branch;
        return runsAtOnce
                && isStatement
                && (loop instanceof Loop || (assign.routine() instanceof Lambda body && body.parent() == loop))
                && loop.outwards()
                        .noneMatch(around -> around instanceof Try || (around != loop && around instanceof Loop))
                && !loop.unit().hasName("breakable");
    }

    private static boolean isUnseenMeanwhile(Variable all, Assign assign, Node part, Node loop) {
        return !all.isField()
                && all.routine() == loop.routine()
                && all.uses().stream()
                        .allMatch(use -> use.isWithin(loop)
                                ? use.isWithin(assign) && !use.isWithin(part)
                                : use.routine() == all.routine());
    }

    private Optional<Fix> rewrite(Variable all, Assign assign, Node part, Node loop, String context) {
        Edits edits = new Edits(loop);
        Node statement = statementOf(loop);
        List<Site> parts = List.of(Site.anywhere(part));
        String list = edits.fresh(all.name() + "Parts");
        if (statement == null || !Contexts.takesDeclarationBefore(statement)) {
            return Optional.empty();
        }
        if (edits.isJava()) {
            TypeRef type = all.header().type();
            Optional<String> written = edits.writtenType(all);
            if (written.isEmpty() || !List.of("JavaRDD", "JavaPairRDD").contains(type.simpleName())) {
                return Optional.empty();
            }
            edits.before(
                            statement,
                            "%s<%s> %s = new %s<>(%s.singletonList(%s));"
                                    .formatted(
                                            edits.imported("java.util.List"),
                                            written.get(),
                                            list,
                                            edits.imported("java.util.ArrayList"),
                                            edits.imported("java.util.Collections"),
                                            all.name()))
                    .after(
                            statement,
                            "%s = %s.union(%s.toArray(new %s[0]));".formatted(all.name(), context, list, type.name()));
        } else if (unions.hasClassTag(flow.symbols().typeOf(all), List.of()) && !isResult(statement)) {
            edits.before(statement, "val " + list + " = scala.collection.mutable.ListBuffer(" + all.name() + ")")
                    .after(statement, all.name() + " = " + context + ".union(" + list + ".toList)");
        } else {
            return Optional.empty();
        }
        edits.replace(assign.span().start(), part.span().start(), list + (edits.isJava() ? ".add(" : ".append("))
                .replace(part.span().end(), assign.span().end(), ")");
        return Assurance.establishedIf(unions.lackPartitioners(parts))
                .offer(edits, FlatUnions.TITLE, "parts with a partitioner may be laid out otherwise");
    }

    /** Java's counting loop lies in a block with its counter, which has the loop's own span. */
    private static @Nullable Node statementOf(Node loop) {
        Node statement = loop.parent() instanceof Block block && block.span().equals(loop.span()) ? block : loop;
        return statement.parent() instanceof Block block && block.span().text().startsWith("{") ? statement : null;
    }

    private static boolean isResult(Node statement) {
        return statement.parent() instanceof Block block && block.result() == statement;
    }
}
