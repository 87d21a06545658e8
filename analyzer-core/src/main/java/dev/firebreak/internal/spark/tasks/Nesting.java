package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;

/** The languages' rules on which classes keep the instance that they are written in. */
final class Nesting {
    private Nesting() {}

    /** A Scala object that is reached by its name alone, so that nothing need hold it. */
    static boolean isSingleton(ClassDecl type) {
        return type.kind() == ClassDecl.Kind.OBJECT
                && (type.parent() instanceof Unit || (type.parent() instanceof ClassDecl outer && isSingleton(outer)));
    }

    /** Java's inner classes always do. Scala leaves the reference out of an anonymous class that does not use it. */
    static boolean holdsEnclosing(ClassDecl type) {
        if (type.is(Modifier.STATIC) || type.is(Modifier.IMPLICIT) || !hasInstanceAround(type)) {
            return false;
        }
        if (type.language() == Language.SCALA) {
            return type.parent() instanceof ClassDecl && !type.is(Modifier.CLOSED);
        }
        return !(type.parent() instanceof ClassDecl outer && outer.kind() == ClassDecl.Kind.INTERFACE);
    }

    private static boolean hasInstanceAround(Node node) {
        Node member = node;
        while (member.parent() != null && !(member.parent() instanceof ClassDecl)) {
            member = member.parent();
            if (member instanceof New made && made.delegates()) {
                return false;
            }
        }
        // An initializer block may be static, which the tree does not tell.
        return member.parent() instanceof ClassDecl owner
                && !isSingleton(owner)
                && (member instanceof Declaration declared
                        ? !declared.is(Modifier.STATIC)
                        : member.language() == Language.SCALA);
    }
}
