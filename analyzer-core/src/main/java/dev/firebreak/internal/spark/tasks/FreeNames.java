package dev.firebreak.internal.spark.tasks;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the code of a lambda or a local class needs from around it, by the rules of its language. */
final class FreeNames {
    private static final Set<String> OBJECT_METHODS = Set.of("getClass", "hashCode", "toString");

    private final Symbols symbols;
    private final Implicits implicits;
    private final Node function;
    private final Map<Variable, List<Node>> locals = new LinkedHashMap<>();
    private final List<Node> selfUses = new ArrayList<>();

    private final List<Node> scopes = new ArrayList<>();

    FreeNames(Node function, Symbols symbols) {
        this.symbols = symbols;
        this.implicits = new Implicits(symbols);
        this.function = function;
        scan(function, null);
    }

    /** Each with its mentions, in order. */
    Map<Variable, List<Node>> locals() {
        return locals;
    }

    /** The mentions that need the enclosing instance. */
    List<Node> selfUses() {
        return selfUses;
    }

    /** @param reason the mention in the function itself that led to this local method or class */
    private void scan(Node code, @Nullable Node reason) {
        scopes.add(code);
        for (Node node : code.descendants()) {
            Node use = reason != null ? reason : node;
            if (node instanceof This self) {
                needs(
                        self.owner(),
                        reason == null && self.parent() instanceof Call member && member.receiver() == self
                                ? member
                                : use);
            } else if (node instanceof Call call) {
                name(call, use);
            }
            implicits.passedTo(node).forEach(value -> implicit(value, use));
            ClassDecl made = node instanceof New creation && creation.body() == null ? symbols.constructed(node) : null;
            if (made != null
                    && isOutside(made)
                    && Nesting.holdsEnclosing(made)
                    && function.isWithin(requireNonNull(made.enclosingClass()))) {
                needs(made.enclosingClass(), use);
            }
        }
    }

    private void implicit(Node value, Node use) {
        if (value instanceof ClassDecl owner) {
            needs(owner, use);
        } else if (value instanceof Variable variable && isOutside(variable)) {
            locals.computeIfAbsent(variable, key -> new ArrayList<>()).add(use);
        }
    }

    /** An implicit class that is a member of a class is made by a method of that class's instance. */
    private void extension(Call call, Node use) {
        ClassDecl owner = function.enclosingClass();
        if (owner == null || call.language() != Language.SCALA) {
            return;
        }
        for (ClassDecl wrapper : function.unit().classes()) {
            if (wrapper.parent() == owner && wrapper.is(Modifier.IMPLICIT) && converts(wrapper, call)) {
                needs(owner, use);
            }
        }
    }

    private boolean converts(ClassDecl wrapper, Call call) {
        if (wrapper.declared(call.name()).isEmpty() || wrapper.parameters().isEmpty()) {
            return false;
        }
        Type receiver = symbols.typeOf(requireNonNull(call.receiver()));
        Method method = symbols.method(call);
        return receiver.isKnown()
                && receiver.name()
                        .equals(symbols.typeOf(wrapper.parameters().get(0)).name())
                && (method == null ? symbols.target(call) == Target.NOTHING : method.parent() == wrapper);
    }

    private void name(Call call, Node use) {
        Node local = call.local();
        if (local instanceof Variable variable && isOutside(variable)) {
            locals.computeIfAbsent(variable, key -> new ArrayList<>()).add(use);
        } else if (local instanceof Method method && isOutside(method)) {
            scan(method, use);
        } else if (call.receiver() != null) {
            extension(call, use);
        } else if (local == null && call.style() != Call.Style.BUILT_IN) {
            Target target = symbols.target(call);
            if (target instanceof Target.Declared found
                    && found.declaration() instanceof Declaration member
                    && !member.is(Modifier.CONSTANT)) {
                // The members of an object that is nested in a class are reached through that class's instance.
                if (!member.is(Modifier.STATIC)
                        || (found.holder() != null && found.holder().kind() == ClassDecl.Kind.OBJECT)) {
                    needs(found.holder(), use);
                }
            } else if (isInnerValue(call, target)) {
                needs(requireNonNull(namedBy(call, target)).enclosingClass(), use);
            } else if (OBJECT_METHODS.contains(call.name()) && call.args().isEmpty()) {
                needs(call.enclosingClass(), use);
            }
        }
    }

    /** Scala reaches an object or a case class's companion that is nested in a class through that class's instance. */
    private boolean isInnerValue(Call call, Target target) {
        ClassDecl named = call.language().hasUniformAccess() ? namedBy(call, target) : null;
        return named != null
                && named.language().hasUniformAccess()
                && (named.kind() == ClassDecl.Kind.OBJECT || named.is(Modifier.DATA))
                && named.parent() instanceof ClassDecl owner
                && function.isWithin(owner)
                && !function.isWithin(named);
    }

    private @Nullable ClassDecl namedBy(Call call, Target target) {
        return target instanceof Target.Named named ? named.type().decl() : symbols.constructed(call);
    }

    private void needs(@Nullable ClassDecl owner, Node use) {
        if (owner != null && isOutside(owner) && !Nesting.isSingleton(owner) && !isObjectOfScript(owner)) {
            selfUses.add(use);
        }
    }

    /** Unlike spark-shell, the runners of {@code .sc} files wrap them in an object, so their objects are static. */
    private static boolean isObjectOfScript(ClassDecl type) {
        Routine around = type.routine();
        if (type.kind() != ClassDecl.Kind.OBJECT || !type.unit().file().path().endsWith(".sc")) {
            return false;
        }
        return around instanceof ClassDecl outer
                ? isObjectOfScript(outer)
                : around instanceof Method script && script.name().startsWith(Variable.SYNTHETIC);
    }

    private boolean isOutside(Node declaration) {
        return scopes.stream().noneMatch(declaration::isWithin);
    }
}
