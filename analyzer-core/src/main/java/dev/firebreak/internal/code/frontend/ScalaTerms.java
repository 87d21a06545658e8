package dev.firebreak.internal.code.frontend;

import static dev.firebreak.internal.code.frontend.ScalaTrees.list;
import static dev.firebreak.internal.code.frontend.ScalaTrees.orNull;
import static dev.firebreak.internal.code.frontend.ScalaTrees.typeRef;

import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import scala.meta.Init;
import scala.meta.Lit;
import scala.meta.Term;

/** Lowers Scala's expressions. */
final class ScalaTerms {
    /** Library methods whose later argument lists are arguments still, and never an index into the result. */
    private static final Set<String> CURRIED = Texts.wordSet(
            "aggregate aggregateByKey treeAggregate fold foldByKey foldLeft foldRight scanLeft resource Using fill tabulate iterate zipPartitions cogroup mapGroupsWithState flatMapGroupsWithState flatMapSortedGroups");

    private static final Set<String> COMPARISONS = Texts.wordSet("<= >= != !==");

    private final ScalaDeclarations declarations;
    private final Depth depth = new Depth();
    /** The parameters of the enclosing placeholder functions, innermost first. */
    private final Deque<List<Variable>> placeholders = new ArrayDeque<>();

    ScalaTerms(ScalaDeclarations declarations) {
        this.declarations = declarations;
    }

    Node lower(Term term) {
        Span span = declarations.span(term);
        // A call is its name and then its arguments here, but one level of the tree.
        if (term instanceof Term.SelectLike && orNull(term.parent()) instanceof Term.Apply) {
            return common(span, term);
        }
        depth.enter(span);
        return depth.leave(common(span, term));
    }

    private Node common(Span span, Term term) {
        if (term instanceof Term.Name || term instanceof Term.SelectLike || term instanceof Term.ApplyType) {
            return member(span, term, Call.Arguments.NONE, Call.Style.NAME);
        } else if (term instanceof Term.Apply call) {
            return apply(span, call);
        } else if (term instanceof Lit literal) {
            return literal(span, literal);
        } else if (term instanceof Term.ApplyInfix infix) {
            return infix(span, infix);
        } else if (term instanceof Term.Block block) {
            List<Node> statements = declarations.statements(list(block.stats()));
            return statements.size() == 1 && !(statements.get(0) instanceof Declaration)
                    ? statements.get(0)
                    : new Block(span, statements, true);
        } else if (term instanceof Term.FunctionTerm function) {
            return new Lambda(span, declarations.parameters(List.of(function.paramClause())), lower(function.body()));
        } else if (term instanceof Term.AnonymousFunction function) {
            placeholders.push(new ArrayList<>());
            Node body = lower(function.body());
            return new Lambda(span, placeholders.pop(), body);
        } else if (term instanceof Term.Placeholder) {
            Variable parameter = declarations.patterns().synthetic(span, null);
            if (!placeholders.isEmpty()) {
                placeholders.element().add(parameter);
            }
            return Call.name(span, parameter.name());
        } else if (term instanceof Term.Assign assign) {
            return new Assign(span, lower(assign.lhs()), "", lower(assign.rhs()));
        } else if (term instanceof Term.Tuple tuple) {
            return New.tuple(span, lowerAll(list(tuple.args())));
        } else if (term instanceof Term.New made) {
            return instance(span, typeRef(made.init().tpe()), made.init(), false);
        } else if (term instanceof Term.NewAnonymous made) {
            ClassDecl body = declarations.anonymous(span, made.templ());
            return new New(
                    span,
                    body.shape().supertypes().stream().findFirst().orElse(TypeRef.of("Object")),
                    Call.Arguments.NONE,
                    body,
                    false);
        } else if (term instanceof Term.Interpolate text) {
            return interpolation(span, text);
        } else if (term instanceof Term.ApplyUnary unary) {
            return Call.invoke(span, lower(unary.arg()), "unary_" + unary.op().value());
        } else if (term instanceof Term.This self) {
            return new This(span, self.qual().value(), false);
        } else if (term instanceof Term.Super) {
            return new This(span, "", true);
        } else if (term instanceof Term.Ascribe ascribed) {
            return new Cast(span, lower(ascribed.expr()), typeRef(ascribed.tpe()));
        } else if (term instanceof Term.Annotate annotated) {
            return lower(annotated.expr());
        } else if (term instanceof Term.Repeated spread) {
            return Call.opaque(span, "spread", List.of(lower(spread.expr())));
        } else if (term instanceof Term.Eta eta) {
            return member(span, eta.expr(), Call.Arguments.NONE, Call.Style.REFERENCE);
        }
        return control(span, term);
    }

    private Node control(Span span, Term term) {
        if (term instanceof Term.If choice) {
            Node test = lower(choice.cond());
            boolean hasElse = !(choice.elsep() instanceof Lit.Unit);
            return new Branch(
                    span,
                    test,
                    lowerAll(hasElse ? List.of(choice.thenp(), choice.elsep()) : List.of(choice.thenp())),
                    hasElse);
        } else if (term instanceof Term.MatchLike match) {
            return match(span, match, orNull(term.parent()) instanceof Term.AnonymousFunction);
        } else if (term instanceof Term.PartialFunction cases) {
            return declarations.patterns().caseBlock(span, list(cases.cases()));
        } else if (term instanceof Term.ForClause loop) {
            return declarations
                    .patterns()
                    .comprehension(
                            span, list(loop.enumsBlock().enums()), (Term) loop.body(), loop instanceof Term.ForYield);
        } else if (term instanceof Term.While loop) {
            return new Loop(span, null, lower(loop.expr()), lower(loop.body()));
        } else if (term instanceof Term.Do loop) {
            return new Loop(span, null, lower(loop.expr()), lower(loop.body()));
        } else if (term instanceof Term.Return exit) {
            return new Jump(span, Jump.Kind.RETURN, lower(exit.expr()));
        } else if (term instanceof Term.Throw failure) {
            return new Jump(span, Jump.Kind.THROW, lower(failure.expr()));
        } else if (term instanceof Term.TryClause attempt) {
            Node body = lower(attempt.expr());
            List<Node> handlers = new ArrayList<>();
            if (orNull(attempt.catchClause()) instanceof Term.CasesBlock cases) {
                Span caught = declarations.span(cases);
                handlers.add(declarations
                        .patterns()
                        .match(caught, Call.opaque(caught, "exception", List.of()), list(cases.cases())));
            }
            return new Try(
                    span,
                    body,
                    handlers,
                    attempt.finallyp().isDefined() ? lower(attempt.finallyp().get()) : null);
        }
        return Call.opaque(span, "expression", term instanceof Term.Xml xml ? lowerAll(list(xml.args())) : List.of());
    }

    private List<Node> lowerAll(List<Term> terms) {
        List<Node> lowered = new ArrayList<>(terms.size());
        for (Term term : terms) {
            lowered.add(lower(term));
        }
        return lowered;
    }

    private static Node literal(Span span, Lit literal) {
        Object value = literal.value();
        if (literal instanceof Lit.Unit) {
            return new Block(span, List.of(), false);
        } else if (literal instanceof Lit.Symbol symbol) {
            return column(span, new Literal(span, symbol.value().name()));
        } else if (value instanceof Number number) {
            return new Literal(
                    span,
                    value instanceof Double || value instanceof Float
                            ? (Object) number.doubleValue()
                            : (Object) number.longValue());
        }
        return new Literal(
                span, value instanceof String || value instanceof Boolean || value instanceof Character ? value : null);
    }

    /** {@code $"name"} and {@code 'name}. */
    private static Node column(Span span, Node name) {
        return Call.opaque(span, "$", List.of(name));
    }

    private Node interpolation(Span span, Term.Interpolate text) {
        List<Lit> parts = list(text.parts());
        List<Term> holes = list(text.args());
        String prefix = text.prefix().value();
        Node joined = new Literal(
                holes.isEmpty() ? span : declarations.span(parts.get(0)),
                ScalaTrees.interpolated(parts.get(0), prefix, false));
        for (int i = 0; i < holes.size(); i++) {
            joined = Call.invoke(
                    span,
                    Call.invoke(span, joined, "+", lower(holes.get(i))),
                    "+",
                    new Literal(
                            declarations.span(parts.get(i + 1)),
                            ScalaTrees.interpolated(parts.get(i + 1), prefix, true)));
        }
        if (prefix.equals("$")) {
            return column(span, joined);
        }
        return prefix.equals("s") || prefix.equals("f") || prefix.equals("raw")
                ? joined
                : Call.opaque(span, "interpolation", List.of(joined));
    }

    private Node apply(Span span, Term.Apply call) {
        List<Term.ArgClause> clauses = new ArrayList<>();
        Term callee = call;
        while (callee instanceof Term.Apply applied) {
            clauses.add(0, applied.argClause());
            callee = applied.fun();
        }
        Term plain = callee instanceof Term.ApplyType typed ? typed.fun() : callee;
        String name = plain instanceof Term.SelectLike select
                ? select.name().value()
                : plain instanceof Term.Name own && own.value().equals("Using") ? own.value() : "";
        // The receiver comes first, so that placeholders keep their order.
        Node target = lower(callee);
        int joined = CURRIED.contains(name) ? Math.min(2, clauses.size()) : 1;
        Span first = joined == clauses.size() ? span : span.to(declarations.span(clauses.get(joined - 1)));
        Node result = withArguments(first, target, arguments(clauses.subList(0, joined)));
        for (Term.ArgClause clause : clauses.subList(joined, clauses.size())) {
            Span written = declarations.span(clause);
            result = new Call(
                    span.to(written), result, "apply", written, arguments(List.of(clause)), Call.Style.CONTINUED);
        }
        return result;
    }

    private static Node withArguments(Span span, Node target, Call.Arguments arguments) {
        if (target instanceof Call named && named.style() == Call.Style.NAME) {
            if (named.name().equals("synchronized") && arguments.values().size() == 1) {
                return Block.locked(arguments.values().get(0));
            }
            return new Call(
                    span,
                    named.receiver(),
                    named.name(),
                    named.focus(),
                    new Call.Arguments(
                            arguments.values(),
                            arguments.names(),
                            named.arguments().types()),
                    Call.Style.INVOKE);
        }
        return new Call(span, target, "apply", span, arguments, Call.Style.INVOKE);
    }

    private Node member(Span span, Term term, Call.Arguments arguments, Call.Style style) {
        if (term instanceof Term.Name name) {
            return new Call(span, null, name.value(), declarations.span(name), arguments, style);
        } else if (term instanceof Term.SelectLike select) {
            Node receiver = lower(select.qual());
            return select.name().value().equals("asInstanceOf")
                            && arguments.types().size() == 1
                    ? new Cast(span, receiver, arguments.types().get(0))
                    : new Call(
                            span, receiver, select.name().value(), declarations.span(select.name()), arguments, style);
        } else if (term instanceof Term.ApplyType typed) {
            return member(
                    span,
                    typed.fun(),
                    new Call.Arguments(
                            List.of(),
                            List.of(),
                            ScalaTrees.typeRefs(typed.targClause().values())),
                    style);
        }
        return lower(term);
    }

    /** Scalameta marks {@code _ match} as a function, but not {@code _.x match}. */
    private Node match(Span span, Term.MatchLike match, boolean isMarkedAsFunction) {
        List<Variable> parameters = isMarkedAsFunction ? placeholders.element() : new ArrayList<>();
        placeholders.push(parameters);
        Node subject = lower(match.expr());
        placeholders.pop();
        Node choice = declarations
                .patterns()
                .match(span, subject, list(match.casesBlock().cases()));
        return isMarkedAsFunction || parameters.isEmpty() ? choice : new Lambda(span, parameters, choice);
    }

    private Call.Arguments arguments(List<Term.ArgClause> clauses) {
        List<Node> values = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Term.ArgClause clause : clauses) {
            for (Term value : list(clause.values())) {
                if (value instanceof Term.Assign named && named.lhs() instanceof Term.Name name) {
                    names.add(name.value());
                    values.add(lower(named.rhs()));
                } else {
                    names.add("");
                    values.add(lower(value));
                }
            }
        }
        return new Call.Arguments(values, names, List.of());
    }

    New instance(Span span, TypeRef type, Init init, boolean delegates) {
        return new New(span, type, arguments(list(init.argClauses())), null, delegates);
    }

    private Node infix(Span span, Term.ApplyInfix infix) {
        String operator = infix.op().value();
        Node left = lower(infix.lhs());
        Call.Arguments arguments = arguments(List.of(infix.argClause()));
        List<Node> values = arguments.values();
        if (operator.equals("->") || operator.equals("\u2192") || isAssignment(operator)) {
            Node right = values.size() == 1 ? values.get(0) : New.tuple(declarations.span(infix.argClause()), values);
            return isAssignment(operator)
                    ? new Assign(span, left, operator.substring(0, operator.length() - 1), right)
                    : New.tuple(span, List.of(left, right));
        }
        if (operator.equals("synchronized") && values.size() == 1) {
            return Block.locked(values.get(0));
        }
        Span name = declarations.span(infix.op());
        return operator.endsWith(":") && values.size() == 1
                ? new Call(span, values.get(0), operator, name, Call.Arguments.of(List.of(left)), Call.Style.INVOKE)
                : new Call(span, left, operator, name, arguments, Call.Style.INVOKE);
    }

    private static boolean isAssignment(String operator) {
        return operator.endsWith("=")
                && !operator.startsWith("=")
                && !COMPARISONS.contains(operator)
                && !Character.isLetter(operator.charAt(0));
    }
}
