package dev.firebreak.internal.model;

import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.Rule;
import dev.firebreak.api.SparkFile;
import dev.firebreak.internal.builds.Build;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.source.Texts;

/** A rule of Firebreak's own. Its title is the first line of its page, which is packaged beside its class. */
public abstract class BuiltInRule implements Rule {
    private final String id;
    private final Level level;
    private final Concern concern;

    protected BuiltInRule(String id, Level level, Concern concern) {
        this.id = id;
        this.level = level;
        this.concern = concern;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final Level level() {
        return level;
    }

    public final Concern concern() {
        return concern;
    }

    @Override
    public final String title() {
        return page().lines().findFirst().orElseThrow().substring("# ".length());
    }

    @Override
    public final String page() {
        return Texts.resource(getClass(), id + ".md");
    }

    @Override
    public final void check(SparkFile file, Findings findings) {
        inspect((SparkModel) file, (Drafts) findings);
    }

    /** Looks at one source file. A rule whose findings arise elsewhere leaves this as it is. */
    protected void inspect(SparkModel model, Drafts findings) {}

    public final void check(Launch launch, Drafts findings) {
        inspect(launch, findings);
    }

    public final void check(Build build, Drafts findings) {
        inspect(build, findings);
    }

    /** Looks at one job's command line and settings. */
    protected void inspect(Launch launch, Drafts findings) {}

    /** Looks at one module of a build. */
    protected void inspect(Build build, Drafts findings) {}
}
