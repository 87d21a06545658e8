package dev.firebreak.internal.rules.shuffles.reuse;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import java.util.List;
import java.util.Set;

/** Recognizes values that only go into a line of a log. */
final class Logging {
    private static final int MAX_HOPS = 8;
    private static final Set<String> WRITERS =
            Texts.wordSet("trace debug info warn logTrace logDebug logInfo logWarning");
    private static final Set<String> FORMATTERS = Texts.wordSet("+ toString format formatted valueOf concat");

    private Logging() {}

    /** Printing does not count: it may be the program's result. */
    static boolean isAllThatUses(Site value, Flow flow) {
        return isAllThatUses(value, flow, MAX_HOPS);
    }

    private static boolean isAllThatUses(Site value, Flow flow, int hops) {
        List<Use> uses = flow.uses().of(value);
        return hops > 0
                && !uses.isEmpty()
                && uses.stream()
                        .allMatch(use -> use.consumer() instanceof Call call
                                && (WRITERS.contains(call.name())
                                        || (buildsText(call) && isAllThatUses(use.site(), flow, hops - 1))));
    }

    private static boolean buildsText(Call call) {
        return FORMATTERS.contains(call.name()) || call.style() == Call.Style.BUILT_IN;
    }
}
