package dev.firebreak.internal.check.model;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.measures.Amounts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.spark.jobs.Jobs;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.runs.Figures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives a finding its measured cost, and the level that follows. docs/measurements.md has the lines. */
public final class Weighing {
    private static final long TINY_BYTES = ByteSizes.MIB;
    private static final long LARGE_SHUFFLE = ByteSizes.GIB;
    private static final long LARGE_SPILL = 100 * ByteSizes.MIB;
    private static final long TINY_MILLIS = 1000;
    private static final long LONG_MILLIS = 60_000;
    private static final long LARGE_RUN_SHARE = Figure.WHOLE / 10;

    /** A quarter of Spark's default limit, for a run that had none. */
    private static final long LARGE_RESULT = ByteSizes.GIB / 4;

    private final SparkModel model;
    private final Draft draft;
    private final List<Operation> steps;

    private Weighing(Draft draft, SparkModel model) {
        this.model = model;
        this.draft = draft;
        this.steps = Stream.concat(
                        Stream.of(draft.span()), draft.supports().stream().map(Draft.Support::span))
                .flatMap(place -> model.operationsAt(place).stream())
                .toList();
    }

    public static void apply(Draft draft, SparkModel model) {
        if (model.isMeasured() && draft.cost() == null) {
            new Weighing(draft, model).weigh();
        }
    }

    public static boolean isLargeResult(Figures figures) {
        return figures.has(Figure.RESULT_SHARE)
                ? figures.of(Figure.RESULT_SHARE) >= Figure.WHOLE / 4
                : figures.of(Figure.RESULT_BYTES) >= LARGE_RESULT;
    }

    private void weigh() {
        if (!(draft.rule() instanceof Weighed rule)) {
            ofJobs().ifPresent(jobs -> draft.cost(costOf(jobs.figures(), timeOf(jobs))));
            return;
        }
        switch (rule.weighedBy()) {
            case RESULT ->
                steps.stream()
                        .limit(1)
                        .flatMap(step -> model.measured(step).stream())
                        .forEach(this::byResult);
            case SHUFFLE -> byShuffle();
            case REPETITION -> byRepetition();
            case TIME -> ofJobs().ifPresent(this::byTime);
        }
    }

    /** @param areOwn whether the finding stands at their action, so that all of their cost is its own */
    private record MeasuredJobs(Figures figures, int actions, boolean areOwn) {}

    /** The jobs that the finding's step starts or feeds. They are whole only if none is out of sight or unmeasured. */
    private Optional<MeasuredJobs> ofJobs() {
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        Operation step = steps.get(0);
        if (step.has(SparkTrait.ACTION)) {
            return model.measured(step).map(figures -> new MeasuredJobs(figures, 1, true));
        }
        Jobs.Downstream fed = model.jobs().from(step.site());
        List<Optional<Figures>> each = fed.jobs().stream()
                .map(job -> job.action().call())
                .distinct()
                .map(this::ofAction)
                .toList();
        List<Figures> measured = each.stream().flatMap(Optional::stream).toList();
        Map<Figure, Long> sums = new HashMap<>();
        for (Figures figures : measured) {
            Stream.of(Figure.TASK_MILLIS, Figure.RUN_SHARE, Figure.SHUFFLED_BYTES, Figure.SPILLED_BYTES)
                    .forEach(figure -> sums.merge(figure, figures.of(figure), Long::sum));
        }
        // The largest shares may come from different runs.
        sums.computeIfPresent(Figure.RUN_SHARE, (figure, share) -> Math.min(share, Figure.WHOLE));
        boolean isWhole = fed.isComplete()
                && measured.size() == each.size()
                && measured.stream().allMatch(Figures::isWhole);
        return measured.isEmpty()
                ? Optional.empty()
                : Optional.of(new MeasuredJobs(new Figures(sums, List.of(), isWhole), measured.size(), false));
    }

    /** An action in a helper that ran several times may have been given other data too. */
    private Optional<Figures> ofAction(Call action) {
        boolean isInHelper = action.methodAround() != steps.get(0).call().methodAround();
        return model.measured(action).filter(figures -> !isInHelper || figures.of(Figure.RUNS) <= 1);
    }

    private void byResult(Figures figures) {
        long bytes = figures.of(Figure.RESULT_BYTES);
        String limit = figures.has(Figure.RESULT_SHARE)
                ? ", " + Amounts.share(figures.of(Figure.RESULT_SHARE)) + " of `spark.driver.maxResultSize`"
                : "";
        String brought = "It brought " + atLeast(figures) + Amounts.bytes(bytes) + " to the driver" + limit + ". ";
        draft.cost(costOf(figures, brought + took("Its job", figures)));
        settle(isLargeResult(figures), bytes < TINY_BYTES && figures.isWhole());
    }

    /** A Dataset's stages carry only its action's line, so what its query shuffled is an upper bound. */
    private void byShuffle() {
        Optional<Figures> own = steps.stream()
                .filter(step -> step.has(SparkTrait.SHUFFLES))
                .flatMap(step -> model.measured(step).stream())
                .filter(figures -> figures.has(Figure.SHUFFLED_BYTES))
                .findFirst();
        Optional<MeasuredJobs> jobs = own.isPresent() ? Optional.empty() : ofJobs();
        own.or(() -> jobs.map(MeasuredJobs::figures)).ifPresent(figures -> {
            long shuffled = figures.of(Figure.SHUFFLED_BYTES);
            long spilled = figures.of(Figure.SPILLED_BYTES);
            String moved = (own.isPresent() ? "It" : "All the steps of its job") + " shuffled " + atLeast(figures)
                    + Amounts.bytes(shuffled)
                    + (spilled > 0 ? " and spilled " + Amounts.bytes(spilled) + " to disk. " : ". ");
            draft.cost(costOf(
                    figures,
                    moved + jobs.map(Weighing::timeOf).orElseGet(() -> took("The stage that it starts", figures))));
            settle(
                    own.isPresent() && (shuffled >= LARGE_SHUFFLE || spilled >= LARGE_SPILL),
                    shuffled < TINY_BYTES && figures.isWhole());
        });
    }

    private void byRepetition() {
        Optional<Figures> again = steps.stream()
                .flatMap(step -> model.measured(step).stream())
                .filter(figures -> figures.has(Figure.REPEATED_MILLIS))
                .findFirst();
        List<Operation> actions =
                steps.stream().filter(step -> step.has(SparkTrait.ACTION)).toList();
        List<Figures> jobs =
                actions.stream().flatMap(step -> ofAction(step.call()).stream()).toList();
        if (again.isPresent()) {
            repeated(
                    "The stages that computed it again",
                    again.get().of(Figure.REPEATED_MILLIS),
                    again.get(),
                    true,
                    again.get().isWhole());
        } else if (jobs.stream().mapToLong(job -> job.of(Figure.RUNS)).sum() > 1) {
            long later = jobs.get(0).of(Figure.LATER_MILLIS)
                    + jobs.stream()
                            .skip(1)
                            .mapToLong(job -> job.of(Figure.TASK_MILLIS))
                            .sum();
            repeated(
                    "The jobs after the first",
                    later,
                    jobs.get(0),
                    false,
                    jobs.size() == actions.size() && jobs.stream().allMatch(Figures::isWhole));
        }
    }

    private void repeated(String subject, long millis, Figures of, boolean isOwn, boolean isWhole) {
        long share = Math.min(Figure.WHOLE, Figure.share(millis, of.of(Figure.RUN_MILLIS)));
        draft.cost(new Cost(
                took(subject, millis, share), Map.of(Figure.REPEATED_MILLIS, millis, Figure.RUN_SHARE, share)));
        settle(isOwn && millis >= LONG_MILLIS && share >= LARGE_RUN_SHARE, millis < TINY_MILLIS && isWhole);
    }

    private void byTime(MeasuredJobs jobs) {
        long millis = jobs.figures().of(Figure.TASK_MILLIS);
        draft.cost(costOf(jobs.figures(), timeOf(jobs)));
        settle(
                jobs.areOwn() && millis >= LONG_MILLIS && jobs.figures().of(Figure.RUN_SHARE) >= LARGE_RUN_SHARE,
                millis < TINY_MILLIS && jobs.figures().isWhole());
    }

    private void settle(boolean isLarge, boolean isTiny) {
        if (draft.level() != Level.ERROR && (isLarge || isTiny)) {
            draft.settle(isLarge ? Level.WARNING : Level.NOTE);
        }
    }

    private static String timeOf(MeasuredJobs jobs) {
        long runs = jobs.figures().of(Figure.RUNS);
        if (jobs.areOwn()) {
            return took(runs > 1 ? "Its " + Labels.number(runs) + " runs" : "Its job", jobs.figures());
        }
        return took(jobs.actions() > 1 ? "The jobs that it is part of" : "The job that it is part of", jobs.figures());
    }

    /** A sentence on the task time, and its share of the run. */
    public static String took(String subject, Figures figures) {
        return took(subject, figures.of(Figure.TASK_MILLIS), figures.of(Figure.RUN_SHARE));
    }

    static String took(String subject, long millis, long share) {
        return subject + " took " + Amounts.time(millis) + " of task time, " + Amounts.share(share) + " of the run's.";
    }

    private static String atLeast(Figures figures) {
        return figures.isWhole() ? "" : "at least ";
    }

    /** The share of the driver's limit ranks only the findings that are about it. */
    private Cost costOf(Figures figures, String text) {
        Map<Figure, Long> shown = new HashMap<>(figures.values());
        shown.keySet().removeAll(List.of(Figure.PEAK_HEAP_BYTES, Figure.HEAP_SHARE, Figure.LATER_MILLIS));
        if (!(draft.rule() instanceof Weighed rule && rule.weighedBy() == Weighed.By.RESULT)) {
            shown.remove(Figure.RESULT_SHARE);
        }
        return new Cost(text, shown);
    }
}
