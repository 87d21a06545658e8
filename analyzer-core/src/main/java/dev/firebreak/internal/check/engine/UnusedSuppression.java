package dev.firebreak.internal.check.engine;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;

/** Names the findings that {@link Suppressions} gives once all other rules have run. */
final class UnusedSuppression extends BuiltInRule {
    static final String ID = "unused-suppression";

    UnusedSuppression() {
        super(ID, Level.WARNING, Concern.UPKEEP);
    }
}
