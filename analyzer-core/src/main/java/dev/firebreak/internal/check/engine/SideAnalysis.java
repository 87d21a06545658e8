package dev.firebreak.internal.check.engine;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Rule;
import dev.firebreak.internal.check.model.ApplicationView;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.launch.builds.Build;
import dev.firebreak.internal.launch.builds.Builds;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Launches;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs the rules on launches and builds. */
final class SideAnalysis {
    private final SideFiles files;
    private final Launches launches;
    private final Builds builds;
    private final Settings settings;
    private final List<Rule> rules;
    private final Problems problems;

    SideAnalysis(
            SideFiles files, Launches launches, Builds builds, Settings settings, List<Rule> rules, Problems problems) {
        this.files = files;
        this.launches = launches;
        this.builds = builds;
        this.settings = settings;
        this.rules = rules;
        this.problems = problems;
    }

    /** The findings that lie in one file, of any kind, and the suppressions of one that is not code. */
    Outcome of(String path) {
        try {
            FileKind kind = requireNonNull(FileKind.of(path));
            List<Draft> drafts = new ArrayList<>();
            List<Launch> own =
                    switch (kind) {
                        case CODE -> launches.ofCode(path);
                        case SCRIPT -> launches.ofScript(path);
                        case SETTINGS -> launches.ofSettingsFile(path);
                        case BUILD -> List.of();
                    };
            own.forEach(launch ->
                    run(path, (rule, findings) -> rule.check(new ApplicationView(launch, settings), findings), drafts));
            // A module's fault may be written in its parent.
            for (String module : kind == FileKind.BUILD ? files.of(FileKind.BUILD) : List.<String>of()) {
                if (module.equals(path) || (module.endsWith("pom.xml") && path.endsWith("pom.xml"))) {
                    builds.in(module).modules().stream()
                            .filter(build -> build.dependencies().stream()
                                    .anyMatch(dependency ->
                                            dependency.place().path().equals(path)))
                            .forEach(build -> run(path, (rule, findings) -> checkBuild(rule, build, findings), drafts));
                }
            }
            boolean hasDirectives = kind != FileKind.CODE
                    && files.text(path)
                            .filter(file -> file.text().contains("firebreak:"))
                            .isPresent();
            return new Outcome(
                    drafts,
                    Suppression.inComments(
                            !hasDirectives
                                    ? List.of()
                                    : kind == FileKind.BUILD ? builds.in(path).comments() : launches.comments(path)));
        } catch (RuntimeException | StackOverflowError e) {
            problems.add(path, 1, "cannot be analyzed", e);
            return Outcome.NONE;
        }
    }

    private void checkBuild(Rule rule, Build build, Drafts findings) {
        if (rule instanceof BuiltInRule own) {
            own.check(build.runningOn(settings.sparkVersion()), findings);
        }
    }

    private void run(String path, BiConsumer<Rule, Drafts> check, List<Draft> found) {
        for (Rule rule : rules) {
            Drafts drafts = new Drafts(rule);
            try {
                check.accept(rule, drafts);
            } catch (RuntimeException | LinkageError | AssertionError e) {
                problems.add(path, 1, "the rule " + rule.id() + " failed", e);
            }
            drafts.all().stream()
                    .filter(draft -> draft.span().path().equals(path))
                    .forEach(found::add);
        }
    }
}
