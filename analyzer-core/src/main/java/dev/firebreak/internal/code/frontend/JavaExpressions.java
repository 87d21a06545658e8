package dev.firebreak.internal.code.frontend;

import static java.util.Objects.requireNonNull;

import com.github.javaparser.ast.ArrayCreationLevel;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.CharLiteralExpr;
import com.github.javaparser.ast.expr.ClassExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.LongLiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import com.github.javaparser.ast.expr.ThisExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import com.github.javaparser.ast.expr.TypePatternExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Header;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers Java's expressions. */
final class JavaExpressions {
    private final JavaDeclarations declarations;
    private final Depth depth = new Depth();

    JavaExpressions(JavaDeclarations declarations) {
        this.declarations = declarations;
    }

    List<Node> lowerAll(List<Expression> expressions) {
        List<Node> lowered = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            lowered.add(lower(expression));
        }
        return lowered;
    }

    Node lower(Expression expression) {
        Span span = declarations.span(expression);
        depth.enter(span);
        return depth.leave(common(span, expression));
    }

    private Node common(Span span, Expression expression) {
        if (expression instanceof NameExpr name) {
            return Call.name(span, name.getNameAsString());
        } else if (expression instanceof MethodCallExpr call) {
            return new Call(
                    span,
                    call.getScope().map(this::lower).orElse(null),
                    call.getNameAsString(),
                    declarations.span(call.getName()),
                    new Call.Arguments(
                            lowerAll(call.getArguments()),
                            List.of(),
                            JavaDeclarations.typeRefs(call.getTypeArguments())),
                    Call.Style.INVOKE);
        } else if (expression instanceof LiteralExpr literal) {
            return new Literal(span, value(literal));
        } else if (expression instanceof FieldAccessExpr access) {
            return new Call(
                    span,
                    lower(access.getScope()),
                    access.getNameAsString(),
                    declarations.span(access.getName()),
                    Call.Arguments.NONE,
                    Call.Style.NAME);
        } else if (expression instanceof BinaryExpr binary) {
            return Call.invoke(
                    span, lower(binary.getLeft()), binary.getOperator().asString(), lower(binary.getRight()));
        } else if (expression instanceof AssignExpr assign) {
            String operator = assign.getOperator().asString();
            return new Assign(
                    span,
                    lower(assign.getTarget()),
                    operator.substring(0, operator.length() - 1),
                    lower(assign.getValue()));
        } else if (expression instanceof UnaryExpr unary) {
            String operator = unary.getOperator().asString();
            Node operand = lower(unary.getExpression());
            return operator.length() == 2
                    ? new Assign(span, operand, operator.substring(1), new Literal(span, 1L))
                    : Call.invoke(span, operand, "unary_" + operator);
        } else if (expression instanceof ObjectCreationExpr creation) {
            return new New(
                    span,
                    JavaDeclarations.typeRef(creation.getType()),
                    Call.Arguments.of(lowerAll(creation.getArguments())),
                    creation.getAnonymousClassBody()
                            .map(body -> declarations.anonymous(creation, body))
                            .orElse(null),
                    false);
        } else if (expression instanceof LambdaExpr lambda) {
            return new Lambda(
                    span,
                    declarations.parameters(lambda.getParameters()),
                    declarations.statements().lower(lambda.getBody()));
        } else if (expression instanceof EnclosedExpr enclosed) {
            return lower(enclosed.getInner());
        } else if (expression instanceof CastExpr cast) {
            return new Cast(span, lower(cast.getExpression()), JavaDeclarations.typeRef(cast.getType()));
        } else if (expression instanceof ThisExpr self) {
            return new This(
                    span, self.getTypeName().map(name -> name.getIdentifier()).orElse(""), false);
        }
        return rare(span, expression);
    }

    private Node rare(Span span, Expression expression) {
        if (expression instanceof ConditionalExpr choice) {
            return new Branch(
                    span,
                    lower(choice.getCondition()),
                    List.of(lower(choice.getThenExpr()), lower(choice.getElseExpr())),
                    true);
        } else if (expression instanceof MethodReferenceExpr reference) {
            Span name =
                    new Span(span.file(), span.end() - reference.getIdentifier().length(), span.end());
            return new Call(
                    span,
                    lower(reference.getScope()),
                    reference.getIdentifier(),
                    name,
                    Call.Arguments.NONE,
                    Call.Style.REFERENCE);
        } else if (expression instanceof TypeExpr type) {
            // The parser takes the `a.b` of `a.b::f` for a type, though it may be a variable.
            Node path = null;
            for (String part : JavaDeclarations.typeRef(type.getType()).name().split("\\.", -1)) {
                path = new Call(span, path, part, span, Call.Arguments.NONE, Call.Style.NAME);
            }
            return requireNonNull(path);
        } else if (expression instanceof ArrayAccessExpr access) {
            return Call.invoke(span, lower(access.getName()), "apply", lower(access.getIndex()));
        } else if (expression instanceof ArrayCreationExpr creation) {
            return array(span, creation);
        } else if (expression instanceof ArrayInitializerExpr elements) {
            return Call.opaque(span, "Array", lowerAll(elements.getValues()));
        } else if (expression instanceof SuperExpr) {
            return new This(span, "", true);
        } else if (expression instanceof SwitchExpr choice) {
            return declarations.statements().choice(span, choice.getSelector(), choice.getEntries(), true);
        } else if (expression instanceof InstanceOfExpr test) {
            List<Node> bound = test.getPattern().map(this::patternVariables).orElse(List.of());
            return new Call(
                    span,
                    lower(test.getExpression()),
                    "isInstanceOf",
                    span,
                    Call.Arguments.of(bound),
                    Call.Style.INVOKE);
        } else if (expression instanceof ClassExpr literal) {
            return new Cast(
                    span,
                    Call.opaque(span, "class", List.of()),
                    TypeRef.of("Class", JavaDeclarations.typeRef(literal.getType())));
        }
        return Call.opaque(span, "expression", List.of());
    }

    List<Node> patternVariables(Expression pattern) {
        List<Node> variables = new ArrayList<>();
        for (TypePatternExpr named : pattern.findAll(TypePatternExpr.class)) {
            variables.add(new Variable(
                    declarations.span(named),
                    Header.of(
                            named.getNameAsString(),
                            declarations.span(named.getName()),
                            JavaDeclarations.typeRef(named.getType())),
                    null));
        }
        return variables;
    }

    private Node array(Span span, ArrayCreationExpr creation) {
        TypeRef type = JavaDeclarations.typeRef(creation.getElementType());
        List<Node> sizes = new ArrayList<>();
        for (ArrayCreationLevel level : creation.getLevels()) {
            type = TypeRef.of("Array", type);
            level.getDimension().ifPresent(size -> sizes.add(lower(size)));
        }
        Expression elements = creation.getInitializer().orElse(null);
        return elements == null
                ? new New(span, type, Call.Arguments.of(sizes), null, false)
                : new Cast(span, lower(elements), type);
    }

    private static @Nullable Object value(LiteralExpr literal) {
        try {
            if (literal instanceof StringLiteralExpr text) {
                return text.asString();
            } else if (literal instanceof TextBlockLiteralExpr text) {
                return text.asString();
            } else if (literal instanceof IntegerLiteralExpr number) {
                return number.asNumber().longValue();
            } else if (literal instanceof LongLiteralExpr number) {
                return number.asNumber().longValue();
            } else if (literal instanceof DoubleLiteralExpr number) {
                return number.asDouble();
            } else if (literal instanceof CharLiteralExpr character) {
                return character.asChar();
            }
        } catch (IllegalArgumentException outOfRange) {
            // The compiler's complaint to make; to us it is a value that we do not know.
            return null;
        }
        return literal instanceof BooleanLiteralExpr truth ? truth.getValue() : null;
    }
}
