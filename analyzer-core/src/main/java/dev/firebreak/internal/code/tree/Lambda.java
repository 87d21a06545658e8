package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A function literal, also one written with placeholders, as a case block or as the body of a {@code for}. */
public final class Lambda extends Routine {
    private final Node body;

    public Lambda(Span span, List<Variable> parameters, Node body) {
        super(span, parameters);
        this.body = body;
    }

    /**
     * Writes a method reference out as a lambda, which hangs below the reference without being its child.
     *
     * @param unbound whether the first parameter is the receiver, as in {@code String::trim}
     */
    public static Lambda expanding(Call reference, int arity, boolean unbound) {
        Span span = reference.span();
        List<Variable> parameters = new ArrayList<>();
        List<Node> mentions = new ArrayList<>();
        for (int i = 0; i < arity; i++) {
            Variable parameter = Variable.synthetic(span, Variable.SYNTHETIC + i, null);
            Call mention = Call.name(span, parameter.name());
            mention.bind(parameter);
            parameter.uses().add(mention);
            parameters.add(parameter);
            mentions.add(mention);
        }
        Node receiver = reference.receiver();
        Call.Arguments arguments = Call.Arguments.of(
                Stream.concat(reference.args().stream(), mentions.stream().skip(unbound ? 1 : 0))
                        .toList());
        Node body = receiver != null && reference.name().equals("new")
                ? new New(span, TypeRef.of(dottedName(receiver)), arguments, null, false)
                : new Call(
                        span,
                        unbound ? mentions.get(0) : receiver,
                        reference.name(),
                        reference.focus(),
                        arguments,
                        Call.Style.INVOKE);
        if (body instanceof Call call && reference.local() != null) {
            call.bind(reference.local());
        }
        Lambda lambda = new Lambda(span, parameters, body);
        Unit unit = reference.unit();
        lambda.attach(reference, unit);
        lambda.children().forEach(child -> child.attach(lambda, unit));
        mentions.forEach(mention -> mention.attach(body, unit));
        lambda.results().add(body);
        return lambda;
    }

    private static String dottedName(Node node) {
        if (!(node instanceof Call call)) {
            return "";
        }
        return call.receiver() == null ? call.name() : dottedName(call.receiver()) + "." + call.name();
    }

    public Node body() {
        return body;
    }

    /** The expression that stands for this function in the source: the lambda, or the reference that it expands. */
    public Node written() {
        return parent() instanceof Call call
                        && call.receiver() != this
                        && !call.args().contains(this)
                ? call
                : this;
    }

    @Override
    public List<Node> children() {
        return join(null, parameters(), body);
    }
}
