package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The values that an expression is computed from. It tells {@code args(0)} from {@code args(1)}, and so with fields. */
final class Ingredients {
    private static final int MAX_VISITS = 3000;
    private static final int MAX_MEMBERS = 2;

    /** What gives another value each time, or in each run. */
    private static final Set<String> FRESH = Texts.wordSet("""
            now currentTimeMillis nanoTime randomUUID random next nextInt nextLong poll incrementAndGet getAndIncrement
            createTempDirectory createTempDir createTempFile newFolder applicationId getInstance Date DateTime""");

    /** A variable or a literal, and the members that are taken of it in turn. */
    private record Part(Node root, List<String> members) {
        boolean overlaps(Part other) {
            int shared = Math.min(members.size(), other.members.size());
            return root == other.root && members.subList(0, shared).equals(other.members.subList(0, shared));
        }
    }

    private record Visit(Site site, List<String> members) {}

    private final Flow flow;
    private final Set<Part> parts = new HashSet<>();
    private final Set<Visit> seen = new HashSet<>();
    private final List<Visit> pending = new ArrayList<>();
    private boolean isFresh;

    Ingredients(List<Site> expressions, Flow flow) {
        this.flow = flow;
        expressions.forEach(expression -> add(expression, List.of()));
        for (int i = 0; i < pending.size() && i < MAX_VISITS; i++) {
            visit(pending.get(i).site(), pending.get(i).members());
        }
    }

    /** Whether a clock, a counter or chance goes into it. What is too large to follow may be so too. */
    boolean isFresh() {
        return isFresh || pending.size() > MAX_VISITS;
    }

    boolean overlap(Ingredients other) {
        return parts.stream().anyMatch(part -> other.parts.stream().anyMatch(part::overlaps));
    }

    Stream<Variable> variables() {
        return parts.stream().flatMap(part -> part.root() instanceof Variable held ? Stream.of(held) : Stream.of());
    }

    private void add(Site site, List<String> members) {
        Visit visit = new Visit(site, members);
        if (seen.add(visit)) {
            pending.add(visit);
        }
    }

    private void visit(Site site, List<String> members) {
        Node node = site.node();
        flow.origins().of(site).forEach(origin -> add(origin, members));
        if (node instanceof Variable || node instanceof Literal) {
            parts.add(new Part(node, node instanceof Literal ? List.of() : members));
        } else if (node instanceof Call call) {
            visitCall(call, site, members);
        } else if (node instanceof New made) {
            isFresh |= made.args().isEmpty() && FRESH.contains(made.type().name());
            made.args().forEach(arg -> add(site.at(arg), members));
        } else if (!(node instanceof ClassDecl)) {
            node.children().forEach(child -> add(site.at(child), members));
        }
    }

    private void visitCall(Call call, Site site, List<String> members) {
        isFresh |= FRESH.contains(call.name());
        Variable variable = flow.symbols().variable(call);
        Node receiver = call.receiver();
        Optional<String> key = key(call, site);
        if (key.isEmpty()) {
            // A function may take any member of what it is given, and the member that is asked of its result is one.
            call.args().forEach(arg -> add(site.at(arg), members));
        }
        if (variable != null && (receiver == null || receiver instanceof This)) {
            boolean isIndexed = !call.args().isEmpty() && key.isPresent();
            visitVariable(variable, site, isIndexed ? within("apply" + key.get(), members) : members);
        } else if (receiver != null) {
            add(
                    site.at(receiver),
                    key.isEmpty() || keepsWhole(call) ? members : within(call.name() + key.get(), members));
        }
    }

    /** The arguments, where all are constants that name a member. */
    private Optional<String> key(Call call, Site site) {
        List<String> known = call.args().stream()
                .filter(arg -> arg instanceof Literal || isConstant(arg))
                .flatMap(arg -> flow.constants().value(site.at(arg)).stream())
                .map(Object::toString)
                .toList();
        return known.size() == call.args().size() && !call.name().equals("+")
                ? Optional.of(known.toString())
                : Optional.empty();
    }

    private boolean isConstant(Node name) {
        Variable variable = flow.symbols().variable(name);
        return variable != null && variable.isField() && variable.initializer() instanceof Literal;
    }

    /** Any part of a text or of a date may stand for all of it. */
    private boolean keepsWhole(Call call) {
        Node receiver = call.receiver();
        return receiver == null
                || List.of("toString", "format", "toInt", "toLong").contains(call.name())
                || (call.name().equals("get") && call.args().isEmpty())
                || flow.symbols().typeOf(receiver).is("String")
                || flow.symbols().typeOf(receiver).simpleName().contains("Date");
    }

    private void visitVariable(Variable variable, Site read, List<String> members) {
        parts.add(new Part(variable, members));
        Site declared = read.at(variable);
        if (variable.parameterIndex() >= 0
                && variable.parent() instanceof Routine routine
                && declared.frame().runs(routine)) {
            Stream.ofNullable(declared.frame().argument(variable)).forEach(given -> add(given, members));
        }
        Stream.concat(
                        Stream.ofNullable(variable.initializer()),
                        variable.assignments().stream().map(Assign::value))
                .forEach(value -> add(read.at(value), members));
    }

    private static List<String> within(String member, List<String> members) {
        return Stream.concat(Stream.of(member), members.stream())
                .limit(MAX_MEMBERS)
                .toList();
    }
}
