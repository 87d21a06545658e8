package dev.firebreak.internal.code.frontend;

import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.MemberValuePair;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Header;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;

/** Writes out the accessors and constructors that Lombok's annotations stand for, each at the place of its field. */
final class Lombok {
    private Lombok() {}

    static List<Node> members(TypeDeclaration<?> type, List<Node> written) {
        List<Node> made = new ArrayList<>();
        List<Variable> fields = written.stream()
                .filter(member -> member instanceof Variable field && !field.is(Modifier.STATIC))
                .map(Variable.class::cast)
                .toList();
        for (Variable field : fields) {
            List<NodeWithAnnotations<?>> holders = new ArrayList<>(List.of(type));
            type.getFieldByName(field.name()).ifPresent(holders::add);
            if (holders.stream().anyMatch(Lombok::isLazy)) {
                field.header().modifiers().add(Modifier.LAZY);
            }
            String suffix =
                    Character.toUpperCase(field.name().charAt(0)) + field.name().substring(1);
            if (holders.stream().anyMatch(holder -> has(holder, "Getter", "Data", "Value"))) {
                made.add(getter((field.header().type().name().equals("boolean") ? "is" : "get") + suffix, field));
            }
            if (holders.stream().anyMatch(holder -> has(holder, "Setter", "Data")) && !field.is(Modifier.FINAL)) {
                made.add(assigning("set" + suffix, List.of(field)));
            }
        }
        List<Variable> given = has(type, "AllArgsConstructor")
                ? fields.stream()
                        .filter(field -> !field.is(Modifier.FINAL) || field.initializer() == null)
                        .toList()
                : fields.stream()
                        .filter(field -> field.initializer() == null
                                && (has(type, "Value")
                                        || (field.is(Modifier.FINAL) && has(type, "RequiredArgsConstructor", "Data"))))
                        .toList();
        if (!given.isEmpty()) {
            made.add(assigning(Method.CONSTRUCTOR, given));
        }
        made.removeIf(method -> written.stream()
                .anyMatch(own -> own instanceof Method other
                        && other.name().equals(((Method) method).name())
                        && other.parameters().size()
                                == ((Method) method).parameters().size()));
        return made;
    }

    static boolean has(NodeWithAnnotations<?> holder, String... annotations) {
        return holder.getAnnotations().stream()
                .anyMatch(annotation ->
                        List.of(annotations).contains(annotation.getName().getIdentifier()));
    }

    /** {@code @Getter(lazy = true)} moves the field's initializer into the first call of the getter. */
    private static boolean isLazy(NodeWithAnnotations<?> holder) {
        return holder.getAnnotations().stream()
                .filter(annotation -> annotation.getName().getIdentifier().equals("Getter"))
                .flatMap(annotation -> annotation.findAll(MemberValuePair.class).stream())
                .anyMatch(pair -> pair.getNameAsString().equals("lazy")
                        && pair.getValue() instanceof BooleanLiteralExpr flag
                        && flag.getValue());
    }

    private static Method getter(String name, Variable field) {
        Span span = field.focus();
        return new Method(
                span,
                Header.of(name, span, field.header().type()),
                List.of(),
                List.of(),
                new Block(span, List.of(new Jump(span, Jump.Kind.RETURN, own(field))), false));
    }

    private static Method assigning(String name, List<Variable> fields) {
        Span span = fields.get(0).focus();
        List<Variable> parameters = fields.stream()
                .map(field -> new Variable(
                        field.focus(),
                        Header.of(field.name(), field.focus(), field.header().type()),
                        null))
                .toList();
        List<Node> body = fields.stream()
                .<Node>map(field -> new Assign(field.focus(), own(field), "", Call.name(field.focus(), field.name())))
                .toList();
        return new Method(
                span,
                Header.of(name, span, name.equals(Method.CONSTRUCTOR) ? TypeRef.INFERRED : TypeRef.of("Unit")),
                List.of(),
                parameters,
                new Block(span, body, false));
    }

    private static Call own(Variable field) {
        return new Call(
                field.focus(),
                new This(field.focus(), "", false),
                field.name(),
                field.focus(),
                Call.Arguments.NONE,
                Call.Style.NAME);
    }
}
