package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.model.Draft;
import java.util.List;
import java.util.Set;

/** What the analysis of some files gave. */
record Outcome(List<Draft> drafts, List<Suppression> suppressions) {
    static final Outcome NONE = new Outcome(List.of(), List.of());

    /** Without the findings in other files. */
    Outcome within(Set<String> paths) {
        return new Outcome(
                drafts.stream()
                        .filter(draft -> paths.contains(draft.span().path()))
                        .toList(),
                suppressions);
    }

    static Outcome join(List<Outcome> parts) {
        return new Outcome(
                parts.stream().flatMap(part -> part.drafts().stream()).toList(),
                parts.stream().flatMap(part -> part.suppressions().stream()).toList());
    }
}
