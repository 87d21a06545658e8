package dev.firebreak.internal.check.engine;

import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.ReportsInUsedFiles;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighing;
import dev.firebreak.internal.code.project.NameIndex;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.Recall;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.symbols.Binaries;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.launch.submit.CodeSettings;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the rules on the Java and Scala files that can matter to them. */
final class CodeAnalysis {
    private static final List<String> SESSION_NAMES = List.of("spark", "sc");

    private final Project project;
    private final Binaries binaries;
    private final Function<Unit, SparkModel> models;
    private final SideAnalysis side;
    private final List<Rule> rules;
    private final Problems problems;
    private final Predicate<String> namesOperation;
    private final Predicate<String> namesSession;
    private @Nullable Set<String> reachingSession;
    private final Set<String> users = ConcurrentHashMap.newKeySet();

    CodeAnalysis(
            Project project,
            Binaries binaries,
            List<Rule> rules,
            Function<Unit, SparkModel> models,
            SideAnalysis side,
            Problems problems) {
        this.models = models;
        this.side = side;
        this.project = project;
        this.binaries = binaries;
        this.rules = rules;
        this.problems = problems;
        this.namesOperation = project.index()
                .mentioningAny(Stream.of(SparkApi.operationNames(), SparkApi.SUBJECT_TYPES, CodeSettings.NAMES)
                        .flatMap(Collection::stream)
                        .toList());
        this.namesSession = project.index().mentioningAny(SESSION_NAMES);
    }

    /** @param parsed the files to parse even if no rule needs them */
    Outcome run(Set<String> named, Set<String> parsed, Workers workers, Request request) {
        NameIndex index = project.index();
        Set<String> commented = Set.copyOf(index.mentioning("firebreak"));
        boolean isPart =
                index.paths().stream().anyMatch(path -> !named.contains(path) && namesSession.test(path) && isJob(path))
                        || index.paths().stream().anyMatch(path -> !named.contains(path) && isJob(path));
        List<String> wanted = named.stream()
                .filter(path -> isJob(path)
                        || parsed.contains(path)
                        || commented.contains(path)
                        || index.looksBroken(path)
                        || (isPart && hasUserAmongOtherJobs(path, named)))
                .toList();
        AtomicInteger done = new AtomicInteger();
        List<Outcome> outcomes = new ArrayList<>(workers.map(wanted, path -> {
            Outcome outcome = project.unit(path)
                    .map(unit -> new Outcome(
                            analyze(unit, true, isPart, request.recall),
                            commented.contains(path) ? Suppression.in(unit) : List.of()))
                    .orElse(Outcome.NONE);
            request.progress.at(done.incrementAndGet(), wanted.size());
            return outcome;
        }));
        List<String> others = users.stream()
                .filter(path -> isJob(path) && !named.contains(path))
                .sorted()
                .toList();
        outcomes.addAll(workers.map(
                others,
                path -> project.unit(path)
                        .map(unit -> new Outcome(analyze(unit, false, false, request.recall), List.of()))
                        .orElse(Outcome.NONE)));
        return Outcome.join(outcomes);
    }

    /** Whether a file names anything that a rule asks about. With a classpath, it may inherit its session from there. */
    boolean isJob(String path) {
        return namesOperation.test(path)
                && (namesSession.test(path)
                        || !binaries.isEmpty()
                        || reachingSession().contains(path));
    }

    /** It takes a look at every file, which a check of one job can do without. */
    private synchronized Set<String> reachingSession() {
        if (reachingSession == null) {
            reachingSession = project.index().reaching(SESSION_NAMES.toArray(String[]::new));
        }
        return reachingSession;
    }

    private boolean hasUserAmongOtherJobs(String path, Set<String> named) {
        return project.index().usersOf(path).stream().anyMatch(user -> isJob(user) && !named.contains(user));
    }

    private List<Draft> analyze(Unit unit, boolean isNamed, boolean noteUsers, Recall recall) {
        String path = unit.file().path();
        List<Draft> found = new ArrayList<>();
        SparkModel model = models.apply(unit);
        try {
            if (noteUsers && model.isReportedOnByUsers()) {
                users.addAll(project.index().usersOf(path));
            }
            if (!isJob(path) || !model.touchesSpark()) {
                return found;
            }
        } catch (RuntimeException | StackOverflowError e) {
            problems.add(path, 1, "cannot be analyzed", e);
            return found;
        }
        List<Rule> asked = rules.stream()
                .filter(rule -> isNamed || rule instanceof ReportsInUsedFiles)
                .toList();
        for (Rule rule : asked) {
            recall.stopIfStale();
            Drafts drafts = new Drafts(rule);
            try {
                rule.check(model, drafts);
                for (Draft draft : drafts.all()) {
                    draft.outline(model);
                    if (rule instanceof DocumentedRule) {
                        Weighing.apply(draft, model);
                        draft.addStatedSizes(model);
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
                model = models.apply(unit);
            }
            found.addAll(drafts.all());
        }
        if (isNamed) {
            found.addAll(side.of(path).drafts());
        }
        return found;
    }
}
