package dev.firebreak.internal.check.engine;

import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.code.project.NameIndex;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.symbols.Binaries;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.launch.builds.ScalaVersions;
import dev.firebreak.internal.launch.submit.CodeSettings;
import dev.firebreak.internal.launch.submit.Launches;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Runs the rules on the Java and Scala files that can matter to them. */
final class CodeAnalysis {
    private final Project project;
    private final Binaries binaries;
    private final Settings settings;
    private final Launches launches;
    private final ScalaVersions scalaVersions;
    private final SideAnalysis side;
    private final List<Rule> rules;
    private final Problems problems;
    private final Set<String> jobs = new HashSet<>();
    private final Set<String> users = ConcurrentHashMap.newKeySet();

    CodeAnalysis(
            Project project,
            Binaries binaries,
            Settings settings,
            List<Rule> rules,
            Launches launches,
            ScalaVersions scalaVersions,
            SideAnalysis side,
            Problems problems) {
        this.launches = launches;
        this.scalaVersions = scalaVersions;
        this.side = side;
        this.project = project;
        this.binaries = binaries;
        this.settings = settings;
        this.rules = rules;
        this.problems = problems;
    }

    /** @param parsed the files to parse even if no rule needs them */
    Outcome run(Set<String> named, Set<String> parsed, Workers workers, Request.Progress progress) {
        NameIndex index = project.index();
        Stream.concat(
                        SparkApi.operationNames().stream(),
                        Stream.concat(SparkApi.SUBJECT_TYPES.stream(), CodeSettings.NAMES.stream()))
                .forEach(name -> jobs.addAll(index.mentioning(name)));
        // With a classpath, a job may inherit its session from a class whose source is not here.
        if (binaries.isEmpty()) {
            jobs.retainAll(index.reaching("spark", "sc"));
        }
        Set<String> commented = Set.copyOf(index.mentioning("firebreak"));
        boolean isPart = !named.containsAll(jobs);
        List<String> wanted = named.stream()
                .filter(path -> jobs.contains(path)
                        || parsed.contains(path)
                        || commented.contains(path)
                        || index.looksBroken(path)
                        || (isPart && hasUserAmongOtherJobs(path, named)))
                .toList();
        AtomicInteger done = new AtomicInteger();
        List<Outcome> outcomes = new ArrayList<>(workers.map(wanted, path -> {
            Outcome outcome = project.unit(path)
                    .map(unit -> new Outcome(
                            analyze(unit, isPart), commented.contains(path) ? Suppression.in(unit) : List.of()))
                    .orElse(Outcome.NONE);
            progress.at(done.incrementAndGet(), wanted.size());
            return outcome;
        }));
        List<String> others = users.stream()
                .filter(path -> jobs.contains(path) && !named.contains(path))
                .sorted()
                .toList();
        outcomes.addAll(workers.map(
                others,
                path -> project.unit(path)
                        .map(unit -> new Outcome(analyze(unit, false), List.of()))
                        .orElse(Outcome.NONE)));
        return Outcome.join(outcomes);
    }

    /** After the run: whether a file names anything that a rule asks about. */
    boolean isJob(String path) {
        return jobs.contains(path);
    }

    private boolean hasUserAmongOtherJobs(String path, Set<String> named) {
        return project.index().usersOf(path).stream().anyMatch(user -> jobs.contains(user) && !named.contains(user));
    }

    private List<Draft> analyze(Unit unit, boolean noteUsers) {
        String path = unit.file().path();
        List<Draft> found = new ArrayList<>();
        SparkModel model = new SparkModel(project, unit, binaries, settings, launches, scalaVersions);
        try {
            if (noteUsers && model.isReportedOnByUsers()) {
                users.addAll(project.index().usersOf(path));
            }
            if (!jobs.contains(path) || !model.touchesSpark()) {
                return found;
            }
        } catch (RuntimeException | StackOverflowError e) {
            problems.add(path, 1, "cannot be analyzed", e);
            return found;
        }
        for (Rule rule : rules) {
            Drafts drafts = new Drafts(rule);
            try {
                rule.check(model, drafts);
                for (Draft draft : drafts.all()) {
                    draft.outline(model);
                    if (rule instanceof DocumentedRule) {
                        draft.lowerIfDead(model);
                    }
                }
            } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
                problems.add(
                        path,
                        model.operations().stream()
                                .findFirst()
                                .map(first -> first.location().line())
                                .orElse(1),
                        "the rule " + rule.id() + " failed",
                        e);
                // The model may hold half an answer.
                model = new SparkModel(project, unit, binaries, settings, launches, scalaVersions);
            }
            found.addAll(drafts.all());
        }
        found.addAll(side.of(path).drafts());
        return found;
    }
}
