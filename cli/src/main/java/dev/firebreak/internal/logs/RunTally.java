package dev.firebreak.internal.logs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.firebreak.internal.spark.runs.CallSite;
import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.runs.Run;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds one run's events up by call site. It holds only the jobs and stages that are running. */
final class RunTally {
    private static final int MAX_RUNNING = 20_000;

    /** One run of an action: a job, or all the jobs of a query. */
    private static final class Action {
        final @Nullable CallSite site;
        final boolean isQuery;
        long millis;
        long resultBytes;
        int jobs;
        boolean hasFailed;
        boolean isOverLimit;

        Action(@Nullable CallSite site, boolean isQuery) {
            this.site = site;
            this.isQuery = isQuery;
        }
    }

    private record Job(Action action, List<Long> stages) {}

    private record Attempt(long stage, long number) {
        static Attempt of(JsonNode info) {
            return new Attempt(
                    info.path("Stage ID").asLong(),
                    info.path("Stage Attempt ID").asLong());
        }
    }

    private record Running(StageTally tally, @Nullable Action action, List<RddSteps.Rdd> rdds) {}

    private final Sites sites = new Sites();
    private final ExecutorTally executors = new ExecutorTally();
    private final RddSteps steps = new RddSteps(sites);
    private final Map<Long, Action> queries = recent(MAX_RUNNING);
    private final Map<Long, Job> jobs = recent(MAX_RUNNING);
    private final Map<Long, Action> byStage = recent(MAX_RUNNING);
    private final Map<Attempt, Running> stages = recent(MAX_RUNNING);
    private long runMillis;
    private long largestStageBytes;
    private boolean hasGaps;

    /** Forgets its oldest entries, so that a log whose ends are missing cannot fill the heap. */
    static <K, V> Map<K, V> recent(int size) {
        return new LinkedHashMap<>() {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > size;
            }
        };
    }

    ExecutorTally executors() {
        return executors;
    }

    void missedEvents() {
        hasGaps = true;
    }

    /** A write runs as a query within a query, and both have its call site. */
    void queryStarted(JsonNode event) {
        CallSite site = sites.called(event.path("details").asText()).orElse(null);
        Action root = queries.get(event.path("rootExecutionId").asLong(-1));
        queries.put(
                event.path("executionId").asLong(),
                root != null && Objects.equals(root.site, site) ? root : new Action(site, true));
    }

    void queryEnded(long id) {
        Action query = queries.remove(id);
        if (query != null && !queries.containsValue(query)) {
            end(query);
        }
    }

    void jobStarted(JsonNode event) {
        Action action = queries.get(
                event.path("Properties").path("spark.sql.execution.id").asLong(-1));
        if (action == null) {
            CallSite site = event.path("Stage Infos")
                    .valueStream()
                    .max(Comparator.comparingLong(
                            stage -> stage.path("Stage ID").asLong()))
                    .flatMap(this::actionOf)
                    .orElse(null);
            action = new Action(site, false);
        }
        action.jobs++;
        List<Long> own =
                event.path("Stage IDs").valueStream().map(JsonNode::asLong).toList();
        jobs.put(event.path("Job ID").asLong(), new Job(action, own));
        for (Long stage : own) {
            byStage.putIfAbsent(stage, action);
        }
    }

    /** A save's stack is cut before the user's code, but the RDD that it makes for itself has the call site. */
    private Optional<CallSite> actionOf(JsonNode lastStage) {
        Optional<CallSite> called = sites.called(lastStage.path("Details").asText())
                .or(() -> Sites.named(lastStage.path("Stage Name").asText()));
        return called.filter(sites::isSparks)
                .flatMap(own -> Sites.named(
                        lastStage.path("RDD Info").path(0).path("Callsite").asText()))
                .filter(made -> made.method().startsWith("saveAs"))
                .or(() -> called);
    }

    void jobEnded(JsonNode event) {
        Job job = jobs.remove(event.path("Job ID").asLong());
        if (job == null) {
            return;
        }
        JsonNode result = event.path("Job Result");
        job.stages().forEach(stage -> byStage.remove(stage, job.action()));
        job.action().hasFailed |= !result.path("Result").asText().equals("JobSucceeded");
        job.action().isOverLimit |=
                result.path("Exception").path("Message").asText().contains("is bigger than spark.driver.maxResultSize");
        if (!job.action().isQuery) {
            end(job.action());
        }
    }

    void stageStarted(JsonNode info) {
        Attempt attempt = Attempt.of(info);
        sites.called(info.path("Details").asText());
        stages.put(attempt, new Running(new StageTally(), byStage.get(attempt.stage()), RddSteps.Rdd.in(info)));
    }

    void taskEnded(TaskEnd task) {
        runMillis += task.millis;
        executors.sample(task.executor, task.heapBytes);
        Running stage = stages.get(new Attempt(task.stage, task.attempt));
        if (stage != null) {
            stage.tally().add(task, executors.slots());
        }
    }

    void stageEnded(JsonNode info) {
        Attempt attempt = Attempt.of(info);
        Running stage = stages.remove(attempt);
        if (stage != null) {
            end(stage, attempt.number() > 0, !info.has("Failure Reason"));
        }
    }

    private void end(Running stage, boolean isRetry, boolean isWhole) {
        StageTally tally = stage.tally();
        Action action = stage.action();
        largestStageBytes = Math.max(largestStageBytes, tally.readBytes());
        boolean isTaken = steps.credit(stage.rdds(), tally, site -> isStep(site, stage), isRetry, isWhole);
        if (action == null || action.site == null) {
            return;
        }
        SiteTally site = sites.at(action.site);
        tally.sums().forEach(site::add);
        action.millis += tally.of(Figure.TASK_MILLIS);
        // A query's earlier jobs fetch samples and broadcasts, and its last one the rows.
        tally.resultBytes().ifPresent(bytes -> action.resultBytes = bytes);
        // Only a whole stage shows how many tasks it has, and how they compare.
        if (!isTaken && isWhole && !isRetry) {
            tally.stage().ifPresent(site::add);
        }
    }

    /** The RDDs that Spark makes for an action have its call site, or that of one of Spark's own threads. */
    private boolean isStep(CallSite site, Running stage) {
        Action action = stage.action();
        if (action == null || action.site == null) {
            return false;
        }
        boolean isAction = site.line() == action.site.line()
                && site.file().equals(action.site.file())
                && site.method().equals(action.site.method());
        return !isAction && !action.isQuery && !sites.isSparks(site);
    }

    private void end(Action action) {
        if (action.site == null || action.jobs == 0) {
            return;
        }
        SiteTally site = sites.at(action.site);
        site.add(Figure.LATER_MILLIS, site.of(Figure.RUNS) > 0 ? action.millis : 0);
        site.add(Figure.RUNS, 1);
        long limit = executors.resultLimit();
        long bytes = action.isOverLimit ? Math.max(limit, action.resultBytes) : action.resultBytes;
        site.raise(Figure.RESULT_BYTES, bytes);
        if (limit > 0) {
            site.raise(Figure.RESULT_SHARE, Figure.share(bytes, limit));
        }
        if (action.hasFailed) {
            site.cutShort();
        }
    }

    Run finish() {
        stages.forEach((attempt, stage) -> end(stage, attempt.number() > 0, false));
        Set<Action> unfinished = new LinkedHashSet<>(queries.values());
        jobs.values().forEach(job -> unfinished.add(job.action()));
        for (Action action : unfinished) {
            action.hasFailed = true;
            end(action);
        }
        if (hasGaps) {
            sites.all().forEach(SiteTally::cutShort);
        }
        sites.all().stream()
                .filter(site -> site.of(Figure.RUNS) > 0)
                .max(Comparator.comparingLong(site -> site.of(Figure.TASK_MILLIS)))
                .ifPresent(executors::addPeakTo);
        return new Run(sites.figures(runMillis), executors.peakHeapPerCore(), largestStageBytes);
    }
}
