package dev.firebreak.internal.rules.driver.dates;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.rules.driver.dates.Letters.Fault;
import dev.firebreak.internal.rules.driver.dates.PatternUse.Role;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.query.Position;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A date pattern has a letter that Spark refuses, or that means something else. */
public final class DatetimePattern extends BuiltInRule {
    private static final String WEEK_ADVICE =
            "Use `weekofyear`, `extract(YEAROFWEEK FROM d)` or `weekday(d) + 1`. These count ISO weeks, which start on Monday; the legacy parser's start on Sunday.";

    private static final String WEEK_OF_MONTH_ADVICE =
            "No function gives the week of the month. For weeks that start on Sunday, it is `floor((day(d) + dayofweek(trunc(d, 'month')) + 5) / 7)`.";

    public DatetimePattern() {
        super("datetime-pattern", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        List<PatternUse> uses = PatternUses.in(model);
        List<PatternUse> suspects = uses.stream()
                .filter(use -> !use.letters().faults().isEmpty())
                .sorted(Comparator.comparing(PatternUse::role))
                .toList();
        if (suspects.isEmpty()) {
            return;
        }
        Context context = new Context(
                Parser.of(model),
                uses.stream().anyMatch(use -> use.letters().has("w"))
                        || model.plans().expressionsIn(model.unit()).stream().anyMatch(call -> call.is("weekofyear")),
                uses.stream().map(PatternUse::letters).anyMatch(letters -> letters.has("a") && !letters.has("hK")));
        Map<Span, Draft> reported = new HashMap<>();
        for (PatternUse use : suspects) {
            List<Fault> faults = use.letters().faults().stream()
                    .filter(fault -> context.harms(fault.slip(), use))
                    .toList();
            if (!faults.isEmpty()) {
                reported.computeIfAbsent(
                                positionOf(faults.get(0), use).span(),
                                written -> report(use, faults, context, model, findings))
                        .occurrence(model.placeOf(use.taker()), "Spark is given the pattern here");
            }
        }
    }

    /**
     * What the file shows beyond one pattern.
     *
     * @param countsWeeks whether it works out weeks, to which a week-based year may belong
     * @param marksHalfDays whether it has a pattern that gives AM or PM apart from the hour
     */
    private record Context(Parser parser, boolean countsWeeks, boolean marksHalfDays) {
        boolean harms(Slip slip, PatternUse use) {
            return switch (slip) {
                case WEEK_BASED -> parser != Parser.LEGACY;
                case WEEK_YEAR_IN_DATE -> parser != Parser.LEGACY || use.role() != Role.READ;
                case WEEK_YEAR_ALONE -> parser != Parser.LEGACY || (use.role() != Role.READ && !countsWeeks);
                case HALF_DAY -> !marksHalfDays;
                default -> true;
            };
        }

        boolean isCertain(Slip slip) {
            return switch (slip) {
                case MINUTE_FOR_MONTH, MONTH_FOR_MINUTE, WEEKDAY_FOR_YEAR, WEEK_YEAR_IN_DATE -> true;
                case WEEK_YEAR_ALONE, WEEK_BASED -> parser == Parser.CURRENT;
                case DAY_OF_YEAR, FRACTION_FOR_SECOND, HALF_DAY -> false;
            };
        }

        boolean needsWeeks(Slip slip) {
            return slip == Slip.WEEK_BASED || (slip == Slip.WEEK_YEAR_ALONE && countsWeeks);
        }
    }

    private static Position positionOf(Fault fault, PatternUse use) {
        return use.text().part(fault.field().start(), fault.field().end());
    }

    private static Draft report(
            PatternUse use, List<Fault> faults, Context context, SparkModel model, Drafts findings) {
        Position first = positionOf(faults.get(0), use);
        boolean isError =
                use.role() == Role.APPLIED && context.isCertain(faults.get(0).slip());
        String message = faults.stream()
                .map(fault ->
                        Labels.code(fault.field().text()) + " " + fault.slip().meaning() + ".")
                .distinct()
                .limit(2)
                .collect(Collectors.joining(" "));
        Draft finding = findings.report(isError ? Level.ERROR : Level.WARNING, model.placeOf(first), message)
                .evidence(first.span(), "the pattern is written here");
        if (faults.stream().anyMatch(fault -> context.needsWeeks(fault.slip()))
                && !use.letters().isForeign()) {
            return finding.advice(use.letters().has("W") ? WEEK_OF_MONTH_ADVICE : WEEK_ADVICE);
        }
        if (use.letters().isForeign()) {
            return finding.advice(
                    "Write it in Spark's letters, as in `yyyy-MM-dd HH:mm:ss`, and put plain text in single quotes.");
        }
        String mended = Labels.code(use.letters().mended(faults));
        boolean hasHalfDay = faults.stream().anyMatch(fault -> fault.slip() == Slip.HALF_DAY);
        return finding.advice("Write " + mended + (hasHalfDay ? ", or keep the twelve hours and add `a`." : "."))
                .fix(fix(use, faults, "Write " + mended + "; the dates or their texts change", model));
    }

    /** There is none unless each of the letters is spelt out in this file. */
    private static Optional<Fix> fix(PatternUse use, List<Fault> faults, String title, SparkModel model) {
        Edits edits = new Edits(model.unit());
        for (Fault fault : faults) {
            Span written = positionOf(fault, use).span();
            if (written.file() != model.unit().file()
                    || !written.text().equals(fault.field().text())) {
                return Optional.empty();
            }
            edits.replace(written, fault.meant());
        }
        return edits.unsafe(title);
    }
}
