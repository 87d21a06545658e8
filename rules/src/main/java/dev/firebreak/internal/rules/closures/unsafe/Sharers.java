package dev.firebreak.internal.rules.closures.unsafe;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Origins;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.tasks.Owners;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the variable through which all tasks of an executor reach one and the same object. */
final class Sharers {
    /** @param made where the object comes from */
    record Shared(Variable holder, List<Site> made) {}

    private static final Set<String> VIEWS = Set.of("stream", "iterator", "view", "toStream");

    private final SparkModel model;
    private final Origins origins;
    private final Symbols symbols;

    Sharers(SparkModel model) {
        this.model = model;
        this.origins = model.flow().origins();
        this.symbols = model.flow().symbols();
    }

    /** For an object that task code works on. */
    Optional<Shared> of(Site object) {
        return inStaticField(object)
                .or(() -> inSingleton(object))
                .or(() -> inListedCollection(object))
                .or(() -> inBroadcast(object));
    }

    /** Scala's {@code format.parse _} reads an {@code object}'s {@code val} when it is called, and not when it is made. */
    Optional<Shared> ofMethodValue(Site receiver) {
        return Optional.ofNullable(symbols.variable(receiver.node()))
                .filter(field -> field.language() == Language.SCALA && field.is(Modifier.FINAL))
                .filter(Sharers::isOneForEachJvm)
                .map(field -> new Shared(field, origins.of(receiver)));
    }

    /** The field must hold the very object, and not a pool or a {@code ThreadLocal} that gives it. */
    private Optional<Shared> inStaticField(Site object) {
        return staticRoot(object)
                .filter(field -> areAmong(origins.of(object), heldBy(field)))
                .map(field -> new Shared(field, origins.of(object)));
    }

    private Optional<Variable> staticRoot(Site object) {
        return model.owners()
                .of(object)
                .filter(root ->
                        root.kind() == Owners.Kind.STATIC && root.site().frame().isRemote())
                .map(root -> symbols.variable(root.site().node()))
                .filter(Sharers::isOneForEachJvm);
    }

    private List<Site> heldBy(Variable field) {
        return origins.field(field, Site.anywhere(requireNonNull(field.parent())), assignment -> true);
    }

    private static boolean areAmong(List<Site> wanted, List<Site> held) {
        Set<Node> nodes = held.stream().map(Site::node).collect(Collectors.toSet());
        return !wanted.isEmpty() && wanted.stream().map(Site::node).allMatch(nodes::contains);
    }

    /** A field that an {@code object} inherits, one of an enum's constant, or one of an instance that a static field holds. */
    private Optional<Shared> inSingleton(Site object) {
        Variable field = symbols.variable(object.node());
        if (field == null
                || !field.isField()
                || field.is(Modifier.STATIC)
                || !object.frame().isRemote()) {
            return Optional.empty();
        }
        Site owner = origins.receiver(object);
        List<Site> owners = origins.of(owner);
        boolean isObject = owners.size() == 1 && owners.get(0).node() instanceof ClassDecl type && isStaticObject(type);
        boolean isOfEnum = field.parent() instanceof ClassDecl declaring && declaring.kind() == ClassDecl.Kind.ENUM;
        return isObject || isOfEnum || inStaticField(owner).isPresent()
                ? Optional.of(new Shared(field, origins.of(object)))
                : Optional.empty();
    }

    /** As where a task tries each of several formats in turn. */
    private Optional<Shared> inListedCollection(Site object) {
        Variable element = symbols.variable(object.node());
        Node collection = element == null ? null : iteratedBy(element);
        if (collection == null) {
            return Optional.empty();
        }
        Site whole = object.at(collection);
        return inStaticField(withoutView(whole)).map(shared -> new Shared(shared.holder(), listedIn(shared.made())));
    }

    private @Nullable Node iteratedBy(Variable element) {
        if (element.parent() instanceof Loop loop) {
            return loop.head();
        }
        return element.parent() instanceof Lambda lambda
                        && lambda.parameters().size() == 1
                        && lambda.parent() instanceof Call taker
                        && symbols.hasTrait(taker, MethodTrait.EACH)
                ? symbols.subject(taker)
                : null;
    }

    private Site withoutView(Site collection) {
        Node subject =
                collection.node() instanceof Call call && VIEWS.contains(call.name()) ? symbols.subject(call) : null;
        return subject == null ? collection : collection.at(subject);
    }

    private List<Site> listedIn(List<Site> collections) {
        return collections.stream()
                .flatMap(made -> made.node() instanceof Call array && array.style() == Call.Style.BUILT_IN
                        ? array.args().stream().flatMap(element -> origins.of(made.at(element)).stream())
                        : origins.elements(made).stream())
                .toList();
    }

    /** An executor reads a broadcast once, and gives that copy to all its tasks. */
    private Optional<Shared> inBroadcast(Site object) {
        List<Site> values = origins.of(object);
        if (values.size() != 1
                || !values.get(0).frame().isRemote()
                || !(values.get(0).node() instanceof Call value)
                || value.receiver() == null
                || !symbols.hasTrait(value, MethodTrait.UNWRAPS)) {
            return Optional.empty();
        }
        Operation sent = model.graph().producer(values.get(0).at(value.receiver()));
        return sent != null && sent.is("broadcast") && !sent.args().isEmpty()
                ? Optional.ofNullable(symbols.variable(value.receiver()))
                        .map(handle -> new Shared(handle, origins.of(sent.args().get(0))))
                : Optional.empty();
    }

    private static boolean isOneForEachJvm(Variable field) {
        return field.is(Modifier.STATIC)
                && field.parent() instanceof ClassDecl owner
                && (owner.kind() != ClassDecl.Kind.OBJECT || isStaticObject(owner));
    }

    /** An {@code object} inside a class or a method is copied with its task, and an {@code App} sets no field on an executor. */
    private static boolean isStaticObject(ClassDecl type) {
        for (Routine around = type; around != null; around = around.routine()) {
            if (!(around instanceof ClassDecl outer) || outer.kind() != ClassDecl.Kind.OBJECT) {
                return false;
            }
        }
        return type.shape().supertypes().stream()
                .noneMatch(parent -> parent.simpleName().equals("App"));
    }
}
