package dev.firebreak.internal.rules.shuffles.ids;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A generated value serves as a key, but a row can get another each time it is computed. */
public final class UnstableGeneratedId extends BuiltInRule {
    private static final String STORE =
            "Checkpoint the data just after the value is made, or write it and read it back, and go on from that copy.";

    public UnstableGeneratedId() {
        super("unstable-generated-id", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        GeneratedFields fields = new GeneratedFields(model);
        GeneratedColumns columns = new GeneratedColumns(model, fields);
        List<Hazard> hazards = new ArrayList<>(new KeyUses(model, columns, fields).find());
        hazards.addAll(new Outputs(model, columns, fields).find(hazards));
        hazards.sort(Comparator.comparing((Hazard hazard) -> hazard.level() == Level.NOTE)
                .thenComparing(Hazard::kind));
        Map<Id.Maker, Draft> reported = new HashMap<>();
        Map<Span, Draft> byPlace = new HashMap<>();
        for (Hazard hazard : hazards) {
            Span place = placeOf(hazard, model);
            Draft finding = reported.computeIfAbsent(
                    hazard.id().maker(), maker -> byPlace.computeIfAbsent(place, at -> report(hazard, at, findings)));
            reported.putIfAbsent(hazard.other().maker(), finding);
            if (finding.level() == hazard.level() && !finding.span().equals(place)) {
                finding.occurrence(place, "this relies on the value too");
            }
        }
    }

    /** A helper that writes is at fault only where it is called. */
    private static Span placeOf(Hazard hazard, SparkModel model) {
        return hazard.kind() == Hazard.Kind.HANDED_OUT && !hazard.step().isInText()
                ? hazard.step().site().outermost().node().focus()
                : model.placeOf(hazard.step());
    }

    private static Draft report(Hazard hazard, Span place, Drafts findings) {
        Id.Maker maker = hazard.id().maker();
        String cached = hazard.isCached() ? " The cache hides this only until one of its blocks is lost." : "";
        Draft finding = findings.report(hazard.level(), place, messageFor(hazard) + cached)
                .evidence(maker.place(), "the value is generated here")
                .evidence(hazard.other().maker().place(), "the other side's is generated here")
                .advice(adviceFor(hazard));
        if (maker.shuffle() != null) {
            finding.evidence(maker.shuffle(), "after this step the rows are in no fixed order");
        }
        if (hazard.earlier() != null) {
            finding.evidence(hazard.earlier(), "it is first computed for this");
        }
        return finding.evidence(hazard.step(), "this relies on the value");
    }

    private static String messageFor(Hazard hazard) {
        String value = "the value of " + Labels.code(hazard.id().maker().function());
        if (!hazard.id().isSameAs(hazard.other())) {
            return "Rows are matched by " + value
                    + ", which each side generates for itself. It follows a row's partition and place, so the wrong rows can meet.";
        }
        return switch (hazard.kind()) {
            case MATCHED ->
                "Rows are matched by " + value
                        + ", which each side computes anew. A row can get another value each time, so the wrong rows can meet.";
            case MIXED -> "Each side of this join computes " + value + " anew, so one row can appear under two ids.";
            case HANDED_OUT ->
                "This step and an earlier job each compute " + value
                        + " anew, so they can disagree on which row has which value.";
            case SPLIT -> "Two filters each compute " + value + " anew, so a row can pass both or neither.";
            case SHUFFLED ->
                "Rows are shuffled by " + value
                        + ". A retried task can give its rows other values, so that some are lost and others come twice.";
        };
    }

    private static String adviceFor(Hazard hazard) {
        if (!hazard.id().isSameAs(hazard.other())) {
            return "Match the rows by a key that both sides hold, or make the new columns on the one dataset.";
        }
        return hazard.id().maker().isRandom()
                ? "Derive the value from a hash of columns that tell the rows apart. If it must be random, checkpoint the data just after it is drawn."
                : STORE + " Or use columns that identify the row as the key.";
    }
}
