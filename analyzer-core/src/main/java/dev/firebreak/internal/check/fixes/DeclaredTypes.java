package dev.firebreak.internal.check.fixes;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the types that declarations write out, which a fix has to keep to. */
public final class DeclaredTypes {
    private DeclaredTypes() {}

    /** The type that is written for the variable or method which gets a value; inferred where there is none. */
    public static TypeRef of(Node value) {
        return destination(value) instanceof Declaration declared
                ? declared.header().type()
                : TypeRef.INFERRED;
    }

    /** What takes a value, seen through the blocks, branches and returns that only hand it on. */
    public static @Nullable Node destination(Node value) {
        Node place = value.parent();
        if (place instanceof Jump jump && jump.kind() == Jump.Kind.RETURN) {
            return jump.leaves();
        }
        boolean handsOn = (place instanceof Block block && block.result() == value)
                || (place instanceof Branch branch && branch.test() != value);
        return place != null && handsOn ? destination(place) : place;
    }

    /** A Java variable's type as it is written; empty where the tree does not hold all of it, as with wildcards. */
    public static Optional<String> written(Variable variable) {
        String type = spell(variable.header().type());
        String source = variable.span().file().text();
        int end = variable.focus().start();
        String lead = String.join("", Texts.words(source.substring(Math.max(0, end - 2 * type.length() - 80), end)));
        return !type.isEmpty() && lead.endsWith(type.replace(" ", "")) ? Optional.of(type) : Optional.empty();
    }

    private static String spell(TypeRef type) {
        if (type.name().equals("Array")) {
            return spell(type.args().get(0)) + "[]";
        }
        return type.name()
                + (type.args().isEmpty()
                        ? ""
                        : type.args().stream().map(DeclaredTypes::spell).collect(Collectors.joining(", ", "<", ">")));
    }
}
