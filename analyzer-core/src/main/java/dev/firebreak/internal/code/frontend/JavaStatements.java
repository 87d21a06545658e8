package dev.firebreak.internal.code.frontend;

import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.stmt.AssertStmt;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.BreakStmt;
import com.github.javaparser.ast.stmt.CatchClause;
import com.github.javaparser.ast.stmt.ContinueStmt;
import com.github.javaparser.ast.stmt.DoStmt;
import com.github.javaparser.ast.stmt.ExplicitConstructorInvocationStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.LabeledStmt;
import com.github.javaparser.ast.stmt.LocalClassDeclarationStmt;
import com.github.javaparser.ast.stmt.LocalRecordDeclarationStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import com.github.javaparser.ast.stmt.SwitchStmt;
import com.github.javaparser.ast.stmt.SynchronizedStmt;
import com.github.javaparser.ast.stmt.ThrowStmt;
import com.github.javaparser.ast.stmt.TryStmt;
import com.github.javaparser.ast.stmt.WhileStmt;
import com.github.javaparser.ast.stmt.YieldStmt;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.TypeRef;
import java.util.ArrayList;
import java.util.List;

/** Lowers Java's statements. */
final class JavaStatements {
    private final JavaDeclarations declarations;

    JavaStatements(JavaDeclarations declarations) {
        this.declarations = declarations;
    }

    Node lower(Statement statement) {
        Span span = declarations.span(statement);
        if (statement instanceof ExpressionStmt plain) {
            return expression(plain.getExpression());
        } else if (statement instanceof BlockStmt block) {
            return block(span, new ArrayList<>(), block.getStatements());
        } else if (statement instanceof ReturnStmt exit) {
            return new Jump(
                    span,
                    Jump.Kind.RETURN,
                    exit.getExpression().map(this::expression).orElse(null));
        } else if (statement instanceof IfStmt choice) {
            List<Node> arms = new ArrayList<>(List.of(lower(choice.getThenStmt())));
            choice.getElseStmt().ifPresent(otherwise -> arms.add(lower(otherwise)));
            return new Branch(span, expression(choice.getCondition()), arms, arms.size() == 2);
        } else if (statement instanceof ForEachStmt loop) {
            return new Loop(
                    span,
                    declarations.variable(loop.getVariable(), loop.getVariableDeclarator()),
                    expression(loop.getIterable()),
                    lower(loop.getBody()));
        } else if (statement instanceof ForStmt loop) {
            return countingLoop(span, loop);
        } else if (statement instanceof WhileStmt loop) {
            return new Loop(span, null, expression(loop.getCondition()), lower(loop.getBody()));
        } else if (statement instanceof DoStmt loop) {
            return new Loop(span, null, expression(loop.getCondition()), lower(loop.getBody()));
        } else if (statement instanceof TryStmt attempt) {
            return attempt(span, attempt);
        } else if (statement instanceof SwitchStmt choice) {
            return choice(span, choice.getSelector(), choice.getEntries(), false);
        } else if (statement instanceof ThrowStmt failure) {
            return new Jump(span, Jump.Kind.THROW, expression(failure.getExpression()));
        }
        return rare(span, statement);
    }

    private Node rare(Span span, Statement statement) {
        if (statement instanceof BreakStmt || statement instanceof ContinueStmt) {
            return new Jump(span, statement instanceof BreakStmt ? Jump.Kind.BREAK : Jump.Kind.CONTINUE, null);
        } else if (statement instanceof ExplicitConstructorInvocationStmt call) {
            return new New(
                    span,
                    delegate(call),
                    Call.Arguments.of(declarations.expressions().lowerAll(call.getArguments())),
                    null,
                    true);
        } else if (statement instanceof YieldStmt result) {
            return expression(result.getExpression());
        } else if (statement instanceof LabeledStmt labeled) {
            return lower(labeled.getStatement());
        } else if (statement instanceof SynchronizedStmt locked) {
            return Block.locked(lower(locked.getBody()));
        } else if (statement instanceof LocalClassDeclarationStmt local) {
            return declarations.type(local.getClassDeclaration());
        } else if (statement instanceof LocalRecordDeclarationStmt local) {
            return declarations.type(local.getRecordDeclaration());
        } else if (statement instanceof AssertStmt assertion) {
            return Call.opaque(span, "assert", List.of(expression(assertion.getCheck())));
        }
        return new Block(span, List.of(), false);
    }

    private static TypeRef delegate(ExplicitConstructorInvocationStmt call) {
        com.github.javaparser.ast.Node around = call;
        while (!(around instanceof TypeDeclaration<?> owner)) {
            around = around.getParentNode().orElseThrow();
        }
        if (call.isThis()) {
            return TypeRef.of(owner.getNameAsString());
        }
        return owner instanceof ClassOrInterfaceDeclaration declared
                        && declared.getExtendedTypes().isNonEmpty()
                ? JavaDeclarations.typeRef(declared.getExtendedTypes(0))
                : TypeRef.of("Object");
    }

    private Block block(Span span, List<Node> lowered, List<Statement> statements) {
        boolean yields = false;
        for (Statement statement : statements) {
            if (statement instanceof ExpressionStmt plain) {
                add(plain.getExpression(), lowered);
            } else {
                lowered.add(lower(statement));
            }
            yields = statement instanceof YieldStmt;
        }
        return new Block(span, lowered, yields);
    }

    private void add(Expression expression, List<Node> lowered) {
        if (expression instanceof VariableDeclarationExpr locals) {
            locals.getVariables().forEach(local -> lowered.add(declarations.variable(locals, local)));
        } else {
            lowered.add(expression(expression));
        }
    }

    private Node countingLoop(Span span, ForStmt loop) {
        List<Node> outer = new ArrayList<>();
        loop.getInitialization().forEach(start -> add(start, outer));
        List<Node> round = new ArrayList<>(List.of(lower(loop.getBody())));
        loop.getUpdate().forEach(step -> add(step, round));
        Node condition = loop.getCompare().map(this::expression).orElseGet(() -> new Literal(span, true));
        outer.add(new Loop(span, null, condition, new Block(span, round, false)));
        return new Block(span, outer, false);
    }

    private Node attempt(Span span, TryStmt attempt) {
        List<Node> resources = new ArrayList<>();
        attempt.getResources().forEach(resource -> add(resource, resources));
        List<Node> handlers = new ArrayList<>();
        for (CatchClause clause : attempt.getCatchClauses()) {
            handlers.add(block(
                    declarations.span(clause),
                    new ArrayList<>(declarations.parameters(List.of(clause.getParameter()))),
                    clause.getBody().getStatements()));
        }
        return new Try(
                span,
                block(span, new ArrayList<>(resources), attempt.getTryBlock().getStatements()),
                handlers,
                attempt.getFinallyBlock().map(this::lower).orElse(null),
                resources);
    }

    Node choice(Span span, Expression selector, List<SwitchEntry> entries, boolean isExpression) {
        List<Node> arms = new ArrayList<>();
        boolean exhaustive = isExpression;
        for (SwitchEntry entry : entries) {
            exhaustive |= entry.isDefault() || entry.getLabels().isEmpty();
            List<Node> lowered = new ArrayList<>();
            entry.getLabels()
                    .forEach(label -> lowered.addAll(declarations.expressions().patternVariables(label)));
            entry.getGuard().ifPresent(guard -> lowered.add(expression(guard)));
            if (entry.getStatements().isNonEmpty()) {
                Block arm = block(declarations.span(entry), lowered, entry.getStatements());
                arms.add(new Block(arm.span(), lowered, isExpression));
            }
        }
        return new Branch(span, expression(selector), arms, exhaustive, CaseLabels.ofJava(entries));
    }

    private Node expression(Expression expression) {
        return declarations.expressions().lower(expression);
    }
}
