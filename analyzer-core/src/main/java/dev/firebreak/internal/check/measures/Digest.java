package dev.firebreak.internal.check.measures;

import dev.firebreak.internal.spark.runs.Figures;
import java.util.HashMap;
import java.util.Map;

/** Figures for places in the code. It holds nothing else of a log: no setting, path of data, host or user. */
public record Digest(Map<Anchor, Figures> places) {
    public static final Digest EMPTY = new Digest(Map.of());

    /** Where both have a place, the larger figures count. */
    public Digest and(Digest other) {
        Map<Anchor, Figures> all = new HashMap<>(places);
        other.places.forEach((anchor, figures) -> all.merge(anchor, figures, Figures::orLarger));
        return new Digest(all);
    }

    /** @param folder with its last slash; the paths of the result start there */
    public Digest within(String folder) {
        Map<Anchor, Figures> inside = new HashMap<>();
        places.forEach((anchor, figures) -> {
            if (anchor.path().startsWith(folder)) {
                inside.put(anchor.at(anchor.path().substring(folder.length())), figures);
            }
        });
        return new Digest(inside);
    }
}
