package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.code.flow.Site;

/** One thing that a job works out from each group. */
record Reduction(Kind kind, Site site) {
    /** What is worked out. */
    enum Kind {
        COUNT("counted"),
        SUM("summed"),
        MEAN("averaged"),
        MIN("searched for its least value"),
        MAX("searched for its greatest value"),
        BEST("searched for its best value"),
        REDUCE("reduced to one value"),
        TALLY("counted or summed by a second key"),
        FIRST("asked for one of its values"),
        TOP("cut to a few values");

        private final String phrase;

        Kind(String phrase) {
            this.phrase = phrase;
        }

        /** Completes "each group is only ...". */
        public String phrase() {
            return phrase;
        }
    }
}
