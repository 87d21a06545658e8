package dev.firebreak.internal.check.engine;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;

/** Names the findings that {@link UncheckedFiles} gives once all other rules have run. */
final class UncheckedFile extends BuiltInRule {
    static final String ID = "unchecked-file";

    UncheckedFile() {
        super(ID, Level.WARNING, Concern.UPKEEP);
    }
}
