package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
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
import java.util.function.Predicate;

/** The part of {@link Origins} that reads fields: by the object's own constructor call where that is known. */
final class FieldOrigins {
    private record Key(Variable field, Site owner) {}

    private final Flow flow;
    private final Memo<Key, List<Site>> values = new Memo<>(List.of());

    FieldOrigins(Flow flow) {
        this.flow = flow;
    }

    List<Site> read(Variable field, Site site) {
        Call call = (Call) site.node();
        ClassDecl declaring = requireNonNull(field.enclosingClass());
        if (call.receiver() == null || call.receiver() instanceof This) {
            List<Assign> nearby = flow.references().assignments(field).stream()
                    .filter(assign -> assign.routine() != null
                            && call.isWithin(assign.routine())
                            && !(assign.routine() instanceof ClassDecl))
                    .toList();
            List<Node> reaching = Definitions.reaching(call, field, nearby);
            if (!reaching.contains(field)) {
                return flow.origins().ofAll(reaching.stream().map(site::at).toList());
            }
        }
        if (declaring.is(Modifier.IMPLICIT) && field.parameterIndex() == 0) {
            return wrapped(field, site);
        }
        return of(
                field,
                field.is(Modifier.STATIC)
                        ? List.of(Site.anywhere(declaring))
                        : flow.origins().of(flow.origins().receiver(site)));
    }

    /** An implicit class's parameter is whatever its methods are called on. */
    private List<Site> wrapped(Variable field, Site site) {
        ClassDecl wrapper = requireNonNull(field.enclosingClass());
        Site self = site.frame().self(wrapper);
        if (self != null && self.node() != wrapper) {
            return flow.origins().of(self);
        }
        Node member = site.node();
        while (member.routine() != null && member.routine() != wrapper) {
            member = member.routine();
        }
        List<Site> found = new ArrayList<>();
        for (Node caller : member instanceof Method method ? flow.references().callers(method) : List.<Node>of()) {
            if (caller instanceof Call call && call.receiver() != null) {
                found.addAll(flow.origins().of(Site.anywhere(call.receiver())));
            }
        }
        return found.isEmpty() ? List.of(Site.anywhere(field)) : found;
    }

    List<Site> of(Variable field, List<Site> owners) {
        List<Site> found = new ArrayList<>();
        for (Site owner : owners.isEmpty() ? List.of(Site.anywhere(requireNonNull(field.enclosingClass()))) : owners) {
            found.addAll(values.get(new Key(field, owner), () -> ofOne(field, owner, assign -> true)));
        }
        return found;
    }

    List<Site> ofOne(Variable field, Site owner, Predicate<Assign> counts) {
        ClassDecl declaring = requireNonNull(field.enclosingClass());
        Frame construction = construction(declaring, owner);
        Site declared = new Site(field, construction.runs(declaring) ? construction : Frame.ANY);
        List<Site> found = new ArrayList<>();
        if (field.parameterIndex() >= 0) {
            found.addAll(flow.origins().first(declared));
        } else if (field.initializer() != null) {
            found.addAll(flow.origins()
                    .of(new Site(
                            field.initializer(),
                            construction.runs(declaring) || construction == Frame.ANY
                                    ? construction
                                    : flow.calls().initializing(declaring, construction))));
        }
        for (Assign assign : flow.references().assignments(field)) {
            boolean inOtherConstructor = assign.routine() instanceof Method method
                    && method.isConstructor()
                    && (construction != Frame.ANY
                            ? !construction.runs(method)
                            : !method.parameters().isEmpty() && mayUseDefaultConstructor(declaring, owner));
            if (!inOtherConstructor && counts.test(assign)) {
                found.addAll(throughSetter(assign, owner)
                        .orElseGet(() -> flow.origins().of(new Site(assign, construction.at(assign)))));
            }
        }
        if (found.isEmpty() && field.language() == Language.SCALA) {
            found.addAll(overriding(field.name(), declaring, owner));
        }
        return found.isEmpty() ? List.of(declared) : found;
    }

    /** A Java constructor with no {@code super(..)} calls the one that takes nothing. */
    private boolean mayUseDefaultConstructor(ClassDecl declaring, Site owner) {
        ClassDecl made = flow.symbols().constructed(owner.node());
        return made != null
                && made != declaring
                && declaring.declared(Method.CONSTRUCTOR).stream()
                        .anyMatch(member -> member instanceof Method constructor
                                && constructor.parameters().isEmpty());
    }

    /** What a setter stores, leaving out its calls on other objects. Empty where those cannot be told apart. */
    private Optional<List<Site>> throughSetter(Assign assign, Site owner) {
        if (!(assign.routine() instanceof Method setter)
                || setter.isConstructor()
                || setter.parameters().isEmpty()
                || flow.symbols().constructed(owner.node()) == null
                || !(assign.target() instanceof Call target
                        && (target.receiver() == null || target.receiver() instanceof This))
                || !flow.limits().isWorthTracing(assign.value(), setter)) {
            return Optional.empty();
        }
        List<Node> callers = flow.references().callers(setter);
        List<Site> found = new ArrayList<>();
        for (Node caller : callers) {
            Site call = Site.anywhere(caller);
            List<Site> objects = caller instanceof Call named && named.receiver() != null
                    ? flow.origins().of(call.at(named.receiver()))
                    : List.of();
            if (objects.isEmpty()
                    || objects.stream().anyMatch(object -> flow.symbols().constructed(object.node()) == null)
                    || flow.calls().callees(call).size() != 1) {
                return Optional.empty();
            }
            if (objects.stream().anyMatch(object -> object.node() == owner.node())) {
                found.addAll(flow.origins()
                        .of(new Site(assign, flow.calls().callees(call).get(0))));
            }
        }
        return found.isEmpty() || !flow.references().sawAllOf(setter) ? Optional.empty() : Optional.of(found);
    }

    /** The frame of the constructor of {@code declaring} that ran for this object, through {@code this(..)} and {@code super(..)}. */
    private Frame construction(ClassDecl declaring, Site owner) {
        Frame found = Frame.ANY;
        Set<Routine> seen = new HashSet<>();
        List<Frame> next = flow.symbols().constructed(owner.node()) == null
                ? List.of()
                : flow.calls().callees(owner);
        while (!next.isEmpty() && seen.add(next.get(0).routine())) {
            Frame frame = next.get(0);
            Routine constructor = frame.routine();
            if (constructor == declaring || (constructor instanceof Method && constructor.parent() == declaring)) {
                found = frame;
            }
            List<Node> statements = constructor instanceof Method method && method.body() != null
                    ? method.body().children()
                    : constructor.children();
            next = statements.stream()
                    .filter(statement -> statement instanceof New made && made.delegates())
                    .findFirst()
                    .map(delegation -> flow.calls().callees(new Site(delegation, frame)))
                    .orElse(List.of());
        }
        return found;
    }

    /** An abstract Scala {@code def} that subclasses give as a {@code val}. */
    List<Site> implementing(Method method, Site site) {
        if (method.body() != null
                || method.language() != Language.SCALA
                || !(method.parent() instanceof ClassDecl declaring)) {
            return List.of();
        }
        return flow.origins().of(flow.origins().receiver(site)).stream()
                .flatMap(owner -> overriding(method.name(), declaring, owner).stream())
                .toList();
    }

    private List<Site> overriding(String name, ClassDecl declaring, Site owner) {
        ClassDecl known = flow.calls().classOf(owner);
        List<Site> found = new ArrayList<>();
        for (ClassDecl subclass : known != null && known != declaring
                ? List.of(known)
                : flow.references().subclasses(declaring)) {
            for (Node member : subclass.declared(name)) {
                if (member instanceof Variable field) {
                    found.addAll(of(field, List.of(subclass == known ? owner : Site.anywhere(subclass))));
                }
            }
        }
        return found;
    }
}
