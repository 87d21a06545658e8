package dev.firebreak.internal.check.model;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Finding;
import dev.firebreak.api.Level;
import dev.firebreak.api.Location;
import dev.firebreak.api.Rule;
import dev.firebreak.api.SparkData;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.measures.Amounts;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.launch.submit.Submit;
import dev.firebreak.internal.spark.jobs.Outline;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A finding while its rule is still adding to it. */
public final class Draft implements Finding {
    /** A place that shows why the finding is true. */
    public record Support(Span span, String message) {}

    private static final int MAX_SHOWN = 20;

    private final Rule rule;
    private Level level;
    private @Nullable Level unmeasuredLevel;
    private final Span span;
    private final String message;
    private final List<Support> supports = new ArrayList<>();
    private final List<Span> occurrences = new ArrayList<>();
    private String advice = "";
    private @Nullable Fix fix;
    private @Nullable Cost cost;
    private List<Outline.Step> job = List.of();

    Draft(Rule rule, Level level, Span span, String message) {
        this.rule = rule;
        this.level = level;
        this.span = span;
        this.message = message;
    }

    @Override
    public Draft evidence(Location location, String text) {
        Span place = Drafts.span(location);
        if (!place.equals(span)
                && supports.stream().noneMatch(known -> known.span().equals(place))) {
            supports.add(new Support(place, requireNonNull(text)));
        }
        return this;
    }

    /** Does nothing where there is no such place. */
    public Draft evidence(@Nullable Site site, String text) {
        return site == null ? this : evidence(site.node().focus(), text);
    }

    /** Shows a part of a query, and for one inside a text also the call that is given the text. */
    public Draft evidence(Position position, String text) {
        evidence(position.span(), text);
        Span taker = position.site().node().focus();
        return position.isInText() && isOnOtherLine(taker) ? evidence(taker, "the text is used here") : this;
    }

    /** Evidence that is another place of the same fault. A suppression or a baseline entry there counts for the finding. */
    public Draft occurrence(Span place, String text) {
        if (place.file() == span.file()) {
            occurrences.add(place);
        }
        return supports.size() < MAX_SHOWN ? evidence(place, text) : this;
    }

    public List<Span> occurrences() {
        return occurrences;
    }

    /** Shows the operation that ships a task, and the calls that lead from its function to some of its code. */
    public Draft path(Task task, Site code) {
        List<Site> calls = task.callsTo(code);
        evidence(
                task.operation().location(),
                Labels.code(task.operation().name()) + " runs its function on the executors");
        for (int i = calls.size() - 1; i > 0; i--) {
            evidence(calls.get(i), "the task calls " + Labels.of(calls.get(i).node()));
        }
        return this;
    }

    /** Shows where a key that is given through a constant is written out. */
    public Draft spelt(Setting setting) {
        Span spelling = setting.spelling();
        return spelling == null || span.contains(spelling) ? this : evidence(spelling, "the key is written here");
    }

    /** Shows the command that a finding about a launch speaks of, and the other settings that bear on it. */
    public Draft within(Launch launch, String... keys) {
        for (String key : keys) {
            launch.get(key)
                    .filter(other -> isOnOtherLine(other.valuePlace()))
                    .ifPresent(other -> evidence(other.valuePlace(), Labels.code(key) + " is set here"));
        }
        Submit submit = launch.submit();
        return submit != null && isOnOtherLine(submit.command().span())
                ? evidence(submit.command().span(), "the job is started here")
                : this;
    }

    private boolean isOnOtherLine(Span place) {
        return place.file() != span.file() || place.line() != span.line();
    }

    @Override
    public Draft sizeOf(SparkData data) {
        return origin(((DataView) data).rows());
    }

    /** Shows the step that decides how many rows there are. */
    public Draft origin(Rows rows) {
        return evidence(
                rows.cause(),
                switch (rows.size()) {
                    case UNBOUNDED -> "the rows come from this source, and nothing limits them on the way";
                    case AGGREGATED -> "the number of rows after this step depends on the data";
                    case UNKNOWN -> "the data cannot be followed beyond here";
                    case BOUNDED -> "this step limits the rows";
                });
    }

    @Override
    public Draft advice(String text) {
        advice = requireNonNull(text);
        return this;
    }

    public Rule rule() {
        return rule;
    }

    public Level level() {
        return level;
    }

    public Span span() {
        return span;
    }

    public String message() {
        return message;
    }

    public List<Support> supports() {
        return supports;
    }

    public String advice() {
        return advice;
    }

    /** Offers a fix, if there is one and it lies in the finding's own file. */
    public Draft fix(Optional<Fix> offered) {
        fix = offered.filter(
                        one -> one.edits().stream().allMatch(edit -> edit.span().file() == span.file()))
                .orElse(null);
        return this;
    }

    public @Nullable Fix fix() {
        return fix;
    }

    public Draft cost(Cost measured) {
        cost = measured;
        return this;
    }

    public @Nullable Cost cost() {
        return cost;
    }

    public void raiseTo(Level least) {
        level = level.isAtLeast(least) ? level : least;
    }

    void settle(Level measured) {
        unmeasuredLevel = level;
        level = measured;
    }

    /** The level that the code alone gave. */
    public Level unmeasuredLevel() {
        return unmeasuredLevel == null ? level : unmeasuredLevel;
    }

    /** Says at each source among its evidence what size the project's settings give it. */
    public void addStatedSizes(SparkModel model) {
        supports.replaceAll(support -> model.operationsAt(support.span()).stream()
                .filter(Operation::isSource)
                .flatMap(step -> model.sizes().purposes().statedSizeOf(step).stream())
                .findFirst()
                .map(bytes ->
                        new Support(support.span(), support.message() + "; `[sizes]` gives it " + Amounts.bytes(bytes)))
                .orElse(support));
    }

    /** An error needs a path that can run. */
    public void lowerIfDead(SparkModel model) {
        if (level == Level.ERROR) {
            model.obstacleTo(span).ifPresent(obstacle -> {
                level = Level.WARNING;
                evidence(
                        obstacle.focus(),
                        obstacle instanceof Method
                                ? "nothing that runs calls this private method, so the fault waits for its first caller"
                                : "nothing sets this field, so the job stops before it reaches the fault");
            });
        }
    }

    public void outline(SparkModel model) {
        job = model.outline(Stream.concat(Stream.of(span), supports.stream().map(Support::span))
                .toList());
    }

    public List<Outline.Step> job() {
        return job;
    }
}
