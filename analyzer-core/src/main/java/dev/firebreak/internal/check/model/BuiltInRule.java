package dev.firebreak.internal.check.model;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkApplication;
import dev.firebreak.api.SparkFile;
import dev.firebreak.internal.launch.builds.Build;
import dev.firebreak.internal.launch.submit.Launch;

/** A rule of Firebreak's own that asks the model more than the public API shows. */
public abstract class BuiltInRule extends DocumentedRule {
    protected BuiltInRule(String id, Level level, Concern concern) {
        super(id, level, concern);
    }

    @Override
    public final void check(SparkFile file, Findings findings) {
        inspect((SparkModel) file, (Drafts) findings);
    }

    /** Looks at one source file. A rule whose findings arise elsewhere leaves this as it is. */
    protected void inspect(SparkModel model, Drafts findings) {}

    @Override
    public final void check(SparkApplication application, Findings findings) {
        inspect(((ApplicationView) application).launch(), (Drafts) findings);
    }

    public final void check(Build build, Drafts findings) {
        inspect(build, findings);
    }

    /** Looks at one job's command line and settings. */
    protected void inspect(Launch launch, Drafts findings) {}

    /** Looks at one module of a build. */
    protected void inspect(Build build, Drafts findings) {}
}
