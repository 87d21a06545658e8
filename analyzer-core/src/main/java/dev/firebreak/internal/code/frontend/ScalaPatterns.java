package dev.firebreak.internal.code.frontend;

import static dev.firebreak.internal.code.frontend.ScalaTrees.list;

import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Header;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import scala.meta.Case;
import scala.meta.Enumerator;
import scala.meta.Pat;
import scala.meta.Term;

/** Lowers patterns into variables that take parts of a subject, and {@code for} into the calls it stands for. */
final class ScalaPatterns {
    private final ScalaDeclarations declarations;
    private int synthetics;

    ScalaPatterns(ScalaDeclarations declarations) {
        this.declarations = declarations;
    }

    Variable synthetic(Span span, @Nullable Node value) {
        return Variable.synthetic(span, Variable.SYNTHETIC + synthetics++, value);
    }

    /** Adds a variable for each name in the pattern. */
    void destructure(Pat pattern, Node subject, Function<Term.Name, Header> headers, List<Node> lowered) {
        Span span = declarations.span(pattern);
        if (pattern instanceof Pat.Var named) {
            lowered.add(new Variable(span, headers.apply(named.name()), subject));
        } else if (pattern instanceof Pat.Typed typed) {
            destructure(typed.lhs(), new Cast(span, subject, ScalaTrees.typeRef(typed.rhs())), headers, lowered);
        } else if (pattern instanceof Pat.Bind bound && bound.lhs() instanceof Pat.Var named) {
            destructure(named, subject, headers, lowered);
            bind(bound.rhs(), () -> Call.name(span, named.name().value()), headers, lowered);
        } else {
            Variable whole = synthetic(
                    span,
                    pattern instanceof Pat.Extract extract
                            ? new Cast(span, subject, TypeRef.of(ScalaTrees.path(extract.fun())))
                            : subject);
            lowered.add(whole);
            List<Pat> parts = parts(pattern);
            for (int i = 0; i < parts.size(); i++) {
                String part = "_" + (i + 1);
                bind(
                        parts.get(i),
                        () -> new Call(
                                span,
                                Call.name(span, whole.name()),
                                part,
                                span,
                                Call.Arguments.NONE,
                                Call.Style.PATTERN),
                        headers,
                        lowered);
            }
        }
    }

    /** As {@link #destructure}, but leaves a subject unread where the pattern names nothing of it. */
    private void bind(Pat pattern, Supplier<Node> subject, Function<Term.Name, Header> headers, List<Node> lowered) {
        boolean ignored =
                pattern instanceof Pat.Wildcard || pattern instanceof scala.meta.Lit || pattern instanceof Term;
        if (!ignored) {
            destructure(pattern, subject.get(), headers, lowered);
        }
    }

    private static List<Pat> parts(Pat pattern) {
        if (pattern instanceof Pat.Tuple tuple) {
            return list(tuple.args());
        } else if (pattern instanceof Pat.Extract extract) {
            return list(extract.argClause().values());
        } else if (pattern instanceof Pat.ExtractInfix infix) {
            List<Pat> parts = list(infix.argClause().values());
            parts.add(0, infix.lhs());
            return parts;
        }
        return pattern instanceof Pat.Interpolate text ? list(text.args()) : List.of();
    }

    private void bind(Pat pattern, Variable subject, List<Node> lowered) {
        bind(pattern, () -> Call.name(declarations.span(pattern), subject.name()), this::header, lowered);
    }

    private Header header(Term.Name name) {
        return declarations.header(name, name, TypeRef.INFERRED);
    }

    Node match(Span span, Node subject, List<Case> cases) {
        Variable held = synthetic(subject.span(), subject);
        return new Block(span, List.of(held, choice(span, held, cases)), true);
    }

    Lambda caseBlock(Span span, List<Case> cases) {
        Variable parameter = synthetic(span, null);
        return new Lambda(span, List.of(parameter), choice(span, parameter, cases));
    }

    private Node choice(Span span, Variable subject, List<Case> cases) {
        List<Node> arms = new ArrayList<>();
        for (Case arm : cases) {
            List<Node> lowered = new ArrayList<>();
            bind(arm.pat(), subject, lowered);
            if (arm.cond().isDefined()) {
                lowered.add(Call.opaque(
                        declarations.span(arm.cond().get()),
                        "guard",
                        List.of(declarations.terms().lower(arm.cond().get()))));
            }
            lowered.add(declarations.terms().lower(arm.body()));
            arms.add(new Block(declarations.span(arm), lowered, true));
        }
        return arms.size() == 1
                ? arms.get(0)
                : new Branch(
                        span, Call.opaque(subject.span(), "match", List.of()), arms, true, CaseLabels.ofScala(cases));
    }

    /** The first enumerator is a generator. */
    Node comprehension(Span span, List<Enumerator> enumerators, Term body, boolean yields) {
        Enumerator.Assign generator = (Enumerator.Assign) enumerators.get(0);
        Node source = declarations.terms().lower(generator.rhs());
        Span patternSpan = declarations.span(generator.pat());
        List<Node> lowered = new ArrayList<>();
        Variable parameter;
        if (generator.pat() instanceof Pat.Var named) {
            parameter = new Variable(patternSpan, header(named.name()), null);
        } else {
            parameter = synthetic(patternSpan, null);
            bind(generator.pat(), parameter, lowered);
        }
        List<Enumerator> rest = enumerators.subList(1, enumerators.size());
        Node inner = remainder(span, rest, body, yields, lowered);
        boolean nested = rest.stream().anyMatch(ScalaPatterns::generates);
        Lambda function = new Lambda(patternSpan.to(span), List.of(parameter), inner);
        String operator = !yields ? "foreach" : nested ? "flatMap" : "map";
        return new Call(
                span,
                source,
                operator,
                declarations.span(generator),
                Call.Arguments.of(List.of(function)),
                Call.Style.INVOKE);
    }

    private Node remainder(Span span, List<Enumerator> rest, Term body, boolean yields, List<Node> lowered) {
        if (rest.isEmpty()) {
            lowered.add(declarations.terms().lower(body));
        } else if (generates(rest.get(0))) {
            lowered.add(comprehension(declarations.span(rest.get(0)).to(span), rest, body, yields));
        } else if (rest.get(0) instanceof Enumerator.Guard guard) {
            Node guarded = remainder(span, rest.subList(1, rest.size()), body, yields, new ArrayList<>());
            lowered.add(new Branch(
                    declarations.span(guard).to(span),
                    declarations.terms().lower(guard.cond()),
                    List.of(guarded),
                    false));
        } else {
            Enumerator.Assign value = (Enumerator.Assign) rest.get(0);
            destructure(value.pat(), declarations.terms().lower(value.rhs()), this::header, lowered);
            return remainder(span, rest.subList(1, rest.size()), body, yields, lowered);
        }
        return new Block(lowered.get(0).span().to(span), lowered, true);
    }

    private static boolean generates(Enumerator enumerator) {
        return enumerator instanceof Enumerator.Generator || enumerator instanceof Enumerator.CaseGenerator;
    }
}
