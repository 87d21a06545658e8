package dev.firebreak.internal.rules.closures.iterators;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which calls work on a resource that a task closes. */
final class ResourceUses {
    private static final Set<String> JDBC_PARTS =
            Texts.wordSet("createStatement prepareStatement prepareCall executeQuery");

    /** These read or write their first argument bit by bit, as they are used. */
    private static final Set<String> WRAPPERS = Texts.wordSet(
            "BufferedReader LineNumberReader InputStreamReader Scanner BufferedInputStream DataInputStream ObjectInputStream"
                    + " GZIPInputStream ZipInputStream TarArchiveInputStream BufferedWriter OutputStreamWriter PrintWriter"
                    + " CSVReader CSVParser DataFileStream fromInputStream");

    private static final int MAX_WRAPPERS = 6;

    private final Closings.Closing closing;
    private final Flow flow;

    ResourceUses(Closings.Closing closing, Flow flow) {
        this.closing = closing;
        this.flow = flow;
    }

    boolean includes(Site site) {
        return isCalledOnIt(site) || (site.node() instanceof Call call && handsToLibrary(site, call));
    }

    boolean isCalledOnIt(Site site) {
        return site.node() instanceof Call call
                && call.receiver() != null
                && flow.symbols().variable(call) == null
                && isClosed(site.at(call.receiver()), 0);
    }

    private boolean handsToLibrary(Site site, Call call) {
        return flow.symbols().method(call) == null
                && flow.calls().callees(site).isEmpty()
                && flow.symbols().constructed(call) == null
                && !flow.symbols().hasTrait(call, MethodTrait.PRINTS)
                && !flow.symbols().hasTrait(call, MethodTrait.LITERAL)
                && call.style() == Call.Style.INVOKE
                && call.args().stream().anyMatch(arg -> isClosed(site.at(arg), 0));
    }

    private boolean isClosed(Site value, int depth) {
        List<Site> origins = flow.origins().of(value);
        if (origins.size() != 1 || depth > MAX_WRAPPERS) {
            return false;
        }
        Site origin = origins.get(0);
        Node inner = dependedOn(origin.node());
        return closing.closes(origin) || (inner != null && isClosed(origin.at(inner), depth + 1));
    }

    /** A JDBC statement or result is closed with what it came from, and a reader with the stream that it wraps. */
    private @Nullable Node dependedOn(Node made) {
        if (made instanceof Call call && JDBC_PARTS.contains(call.name())) {
            return call.receiver();
        }
        List<Node> args = Calls.written(made).values();
        return WRAPPERS.contains(makerOf(made))
                        && !args.isEmpty()
                        && flow.symbols().constructed(made) == null
                ? args.get(0)
                : null;
    }

    /** The name of the class or method that makes a value; else empty. */
    static String makerOf(Node made) {
        if (made instanceof New object) {
            return object.type().simpleName();
        }
        return made instanceof Call call ? call.name() : "";
    }
}
