package dev.firebreak.internal.code.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one pass over a new tree: sets parents, binds local names, and notes what routines return. */
final class Linker {
    private final Unit unit;
    /** Innermost last. A class is a scope too, whose members hide the locals around it. */
    private final List<Scope> scopes = new ArrayList<>();

    private record Scope(Node owner, Map<String, Node> names) {}

    Linker(Unit unit) {
        this.unit = unit;
    }

    void link(Node node, @Nullable Node parent) {
        node.attach(parent, unit);
        boolean opensScope = node instanceof Block || node instanceof Routine || node instanceof Loop;
        if (opensScope) {
            scopes.add(new Scope(node, new HashMap<>(4)));
        }
        List<Node> children = node.children();
        if (node instanceof Block) {
            for (Node child : children) {
                // A local def may be called above its definition.
                if (child instanceof Method method) {
                    declare(method.name(), method);
                }
            }
        }
        for (Node child : children) {
            link(child, node);
        }
        if (opensScope) {
            scopes.remove(scopes.size() - 1);
        }
        record(node);
    }

    private void record(Node node) {
        if (node instanceof Declaration declaration) {
            unit.addDeclared(declaration.name());
        }
        if (node instanceof Call call) {
            bind(call);
        } else if (node instanceof Variable variable && !variable.isField()) {
            declare(variable.name(), variable);
        } else if (node instanceof Assign assign
                && assign.target() instanceof Call target
                && target.style() == Call.Style.NAME
                && target.local() instanceof Variable variable) {
            variable.assignments().add(assign);
        } else if (node instanceof New made) {
            unit.addMention(made.type().simpleName(), made);
        } else if (node instanceof ClassDecl declared) {
            unit.classes().add(declared);
        } else if (node instanceof Jump jump && jump.kind() == Jump.Kind.RETURN) {
            addResult(jump.leaves(), jump.value());
        } else if (node instanceof Lambda lambda) {
            addResult(lambda, lambda.body());
        } else if (node instanceof Method method
                && !method.header().type().name().equals("Unit")) {
            addResult(method, method.body());
        }
    }

    private static void addResult(@Nullable Routine routine, @Nullable Node value) {
        if (routine != null && value != null && !(value instanceof Block block && block.result() == null)) {
            routine.results().add(value);
        }
    }

    private void declare(String name, Node declaration) {
        scopes.get(scopes.size() - 1).names().put(name, declaration);
    }

    private void bind(Call call) {
        if (call.style() == Call.Style.BUILT_IN) {
            return;
        }
        boolean mayBeLocal = call.receiver() == null
                && (call.style() == Call.Style.NAME || call.language().hasUniformAccess());
        Node local = mayBeLocal ? lookUp(call.name()) : null;
        if (local != null) {
            call.bind(local);
        }
        if (local instanceof Variable variable) {
            variable.uses().add(call);
        } else {
            unit.calls().add(call);
            unit.addMention(call.name(), call);
        }
    }

    private @Nullable Node lookUp(String name) {
        for (int i = scopes.size() - 1; i >= 0; i--) {
            Scope scope = scopes.get(i);
            if (scope.owner() instanceof ClassDecl owner && hides(owner, name)) {
                return null;
            }
            Node found = scope.names().get(name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean hides(ClassDecl owner, String name) {
        for (Node member : owner.declared(name)) {
            if (member instanceof Variable || owner.language().hasUniformAccess()) {
                return true;
            }
        }
        return false;
    }
}
