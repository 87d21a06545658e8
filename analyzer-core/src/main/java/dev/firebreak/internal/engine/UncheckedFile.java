package dev.firebreak.internal.engine;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;

/** Names the findings that {@link UncheckedFiles} gives once all other rules have run. */
final class UncheckedFile extends BuiltInRule {
    static final String ID = "unchecked-file";

    UncheckedFile() {
        super(ID, Level.WARNING, Concern.UPKEEP);
    }
}
