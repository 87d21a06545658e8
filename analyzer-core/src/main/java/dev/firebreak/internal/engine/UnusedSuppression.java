package dev.firebreak.internal.engine;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;

/** Names the findings that {@link Suppressions} gives once all other rules have run. */
final class UnusedSuppression extends BuiltInRule {
    static final String ID = "unused-suppression";

    UnusedSuppression() {
        super(ID, Level.WARNING, Concern.UPKEEP);
    }
}
