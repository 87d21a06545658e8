package dev.firebreak.internal.rules.closures.serializing;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.KnownClasses;
import dev.firebreak.internal.spark.tasks.LibraryClasses;
import java.util.List;

/** Follows a chain of library calls, such as {@code new JedisPool(..).getResource()}, through the generated table. */
final class LibraryResults {
    private static final int MAX_CHAIN = 12;

    private final Flow flow;
    private final Symbols symbols;

    LibraryResults(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** The type that a library call returns, if the libraries have no Serializable class of it; else empty. */
    String refusedType(Site site) {
        return refusedType(site, 0);
    }

    private String refusedType(Site site, int depth) {
        if (!(site.node() instanceof Call call)
                || call.receiver() == null
                || call.style() == Call.Style.REFERENCE
                || (call.style() == Call.Style.NAME && call.language() == Language.JAVA)
                || symbols.target(call) instanceof Target.Declared
                || depth > MAX_CHAIN) {
            return "";
        }
        return LibraryClasses.refusedResult(typeOf(site.at(call.receiver()), depth), call.name());
    }

    private String typeOf(Site receiver, int depth) {
        Node node = receiver.node();
        Type type = symbols.typeOf(node);
        if (type.isKnown()) {
            return type.decl() == null ? KnownClasses.qualified(type.name(), node) : "";
        }
        if (node instanceof Call name && symbols.target(name) == Target.NOTHING && isTypeName(name)) {
            return KnownClasses.qualified(KnownClasses.path(name), name);
        }
        Variable variable = symbols.variable(node);
        boolean isAlias = variable != null && variable.is(Modifier.FINAL) && variable.initializer() != null;
        List<Site> origins = isAlias ? flow.origins().of(receiver) : List.of(receiver);
        return origins.size() == 1 ? refusedType(origins.get(0), depth + 1) : "";
    }

    private static boolean isTypeName(Call name) {
        return name.style() == Call.Style.NAME
                && Character.isUpperCase(name.name().charAt(0));
    }
}
