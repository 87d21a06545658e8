package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Origins;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows an object that task code uses back along its access path, to see whether the task made it or was given it. */
public final class Owners {
    /** How an object came from outside the task. */
    public enum Kind {
        /** In a captured local, or as what a method reference is bound to. */
        CAPTURED,
        /** As the enclosing instance, or the function object itself. */
        INSTANCE,
        STATIC,
        BROADCAST
    }

    /** @param site the outermost part of the path */
    public record Root(Kind kind, Site site) {}

    private final Flow flow;
    private final Symbols symbols;
    private final Memo<Site, Optional<Root>> known = new Memo<>(Optional.empty());

    public Owners(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** Empty for what belongs to the task: its records, and what it makes. */
    public Optional<Root> of(Site object) {
        return known.get(object, () -> find(object));
    }

    private Optional<Root> first(List<Site> objects) {
        return objects.stream().flatMap(object -> of(object).stream()).findFirst();
    }

    private Optional<Root> find(Site site) {
        Node node = site.node();
        List<Node> parts = Origins.passedOn(node);
        if (parts != null) {
            return first(parts.stream().map(site::at).toList());
        }
        if (node instanceof This self) {
            return self.owner() == null ? Optional.empty() : of(flow.origins().self(self.owner(), site.frame()));
        }
        if (node instanceof ClassDecl type) {
            return Optional.of(new Root(type.kind() == ClassDecl.Kind.OBJECT ? Kind.STATIC : Kind.INSTANCE, site));
        }
        Variable variable = symbols.variable(node);
        if (variable != null) {
            return variable.isField() ? ofField(variable, site) : ofLocal(variable, site);
        }
        if (symbols.hasTrait(node, MethodTrait.UNWRAPS)) {
            return Optional.of(new Root(Kind.BROADCAST, site));
        }
        if (!site.frame().isRemote()) {
            return Optional.of(new Root(symbols.constructed(node) != null ? Kind.INSTANCE : Kind.CAPTURED, site));
        }
        if (!(node instanceof Call call) || symbols.constructed(call) != null) {
            return Optional.empty();
        }
        if (symbols.target(call) instanceof Target.Named) {
            return Optional.of(new Root(Kind.STATIC, site));
        }
        Signature row = symbols.signature(call);
        if (row == null) {
            return first(flow.calls().callees(site).stream()
                    .flatMap(callee -> Calls.results(callee).stream())
                    .toList());
        }
        Node subject = symbols.subject(call);
        boolean givesSubject =
                row.has(MethodTrait.MUTATES) && row.returns().name().equals("S");
        return subject != null && (row.has(MethodTrait.PART) || givesSubject) ? of(site.at(subject)) : Optional.empty();
    }

    private Optional<Root> ofField(Variable field, Site site) {
        if (field.is(Modifier.STATIC)) {
            return Optional.of(new Root(Kind.STATIC, site));
        }
        return field.is(Modifier.TRANSIENT)
                ? Optional.empty()
                : of(flow.origins().receiver(site));
    }

    private Optional<Root> ofLocal(Variable variable, Site site) {
        Site declared = site.at(variable);
        if (!declared.frame().isRemote()) {
            Optional<Site> unwrapped = flow.origins().held(site, true).stream()
                    .filter(origin -> symbols.hasTrait(origin.node(), MethodTrait.UNWRAPS))
                    .findFirst();
            return Optional.of(
                    unwrapped.map(value -> new Root(Kind.BROADCAST, value)).orElse(new Root(Kind.CAPTURED, site)));
        }
        if (variable.parent() instanceof Routine routine) {
            Site argument = declared.frame().runs(routine) ? declared.frame().argument(variable) : null;
            return argument == null ? Optional.empty() : of(argument);
        }
        if (variable.parent() instanceof Loop loop) {
            return of(site.at(loop.head()));
        }
        List<Site> values = new ArrayList<>();
        for (Node definition : Definitions.reaching(site.node(), variable, variable.assignments())) {
            // After Scala's `xs += x` the variable still holds what it was declared with.
            Node value =
                    definition instanceof Assign assign && assign.isPlain() ? assign.value() : variable.initializer();
            if (value != null) {
                values.add(site.at(value));
            }
        }
        return first(values);
    }
}
