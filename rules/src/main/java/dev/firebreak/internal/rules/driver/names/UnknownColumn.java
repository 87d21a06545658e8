package dev.firebreak.internal.rules.driver.names;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Spelling;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.schemas.Schema;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A query names a column that its Dataset does not have. */
public final class UnknownColumn extends BuiltInRule {
    private static final int MAX_LISTED = 8;

    /** Data is often kept in folders that are named for these. */
    private static final Set<String> PARTITION_WORDS =
            Texts.wordSet("year month day date dt ds hour week part partition batch version snapshot region country");

    public UnknownColumn() {
        super("unknown-column", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        ColumnUses uses = new ColumnUses(model);
        ColumnGuards guards = new ColumnGuards(model.flow());
        Set<Span> reported = new HashSet<>();
        for (Operation step : model.operations()) {
            for (ColumnUses.Use use : uses.of(step)) {
                Span written = use.column().position().span();
                Span place = written.file() == model.unit().file() ? written : step.location();
                if (isMissing(use) && !isGuarded(use, step.call(), guards) && reported.add(place)) {
                    report(use, place, findings)
                            .ifPresent(finding -> finding.evidence(step.site(), "Spark looks for it here"));
                }
            }
            if (step.isOn(SparkApi.DATASET) && step.is("as", "unionByName")) {
                checkNeededColumns(step, model, guards, findings);
            }
        }
        for (ColumnUses.Use use : uses.ofOwnedColumns()) {
            Position name = use.column().position();
            if (isMissing(use) && !isGuarded(use, name.site().node(), guards) && reported.add(name.span())) {
                report(use, name.span(), findings);
            }
        }
    }

    private static boolean isGuarded(ColumnUses.Use use, Node place, ColumnGuards guards) {
        return guards.guard(place, use.scope().get(0).origin().site());
    }

    private static boolean isMissing(ColumnUses.Use use) {
        Expr.Column column = use.column();
        return column.isKnown()
                && !use.scope().isEmpty()
                && column.path().stream().noneMatch(UnknownColumn::isSpecial)
                && use.scope().stream().noneMatch(schema -> schema.mayHave(column.path()));
    }

    /** A source's hidden column such as {@code _metadata}, a word of SQL, or a pattern for several columns. */
    private static boolean isSpecial(String name) {
        return name.isEmpty()
                || (name.startsWith("_") && name.chars().skip(1).limit(1).noneMatch(Character::isDigit))
                || List.of(
                                "all",
                                "grouping__id",
                                "current_user",
                                "current_date",
                                "current_timestamp",
                                "user",
                                "session_user")
                        .contains(name.toLowerCase(Locale.ROOT))
                || name.chars().anyMatch(sign -> "?|+*[".indexOf(sign) >= 0);
    }

    /** {@code as[T]} and {@code unionByName} look for columns that the code does not spell out. */
    private static void checkNeededColumns(Operation step, SparkModel model, ColumnGuards guards, Drafts findings) {
        boolean isUnion = step.is("unionByName");
        if (isUnion && step.args().size() != 1) {
            return;
        }
        Schema input = model.schemas().of(model.plans().held(step.input()));
        Schema wanted = isUnion ? input : model.schemas().ofType(step);
        Schema given =
                isUnion ? model.schemas().of(model.plans().held(step.args().get(0))) : input;
        List<String> names = wanted.extent() == Schema.Extent.EXACT ? wanted.names() : List.of();
        names.stream()
                .map(name -> new ColumnUses.Use(
                        new Expr.Column(Position.of(step.site()), List.of(name), List.of()), List.of(given)))
                .filter(use -> isMissing(use) && !isGuarded(use, step.call(), guards))
                .findFirst()
                .flatMap(use -> report(use, step.location(), findings))
                .ifPresent(finding -> finding.evidence(wanted.origin().span(), "this asks for the column"));
    }

    private static Optional<Draft> report(ColumnUses.Use use, Span place, Drafts findings) {
        String name = use.column().name();
        List<String> names = (use.column().position().isInText() || use.scope().size() > 2
                        ? use.scope().subList(0, 1)
                        : use.scope())
                .stream().flatMap(schema -> schema.names().stream()).distinct().toList();
        String nearest = names.isEmpty() ? "" : Spelling.nearest(name, names);
        boolean isSlip = !nearest.isEmpty()
                && Spelling.distance(name.toLowerCase(Locale.ROOT), nearest.toLowerCase(Locale.ROOT)) * 4
                        <= name.length();
        Optional<Schema.Field> folders = use.scope().stream()
                .flatMap(schema -> schema.first(Schema.Kind.FOLDERS).stream())
                .findFirst();
        if (folders.isPresent() && !isSlip && soundsLikePartition(name)) {
            return Optional.empty();
        }
        String message = "There is no column "
                + Labels.code(String.join(".", use.column().path()))
                + " here, so Spark stops with an `AnalysisException` when it reaches this line"
                + (folders.isEmpty() ? "." : ", unless the folders that are read are named for it.")
                + (nearest.isEmpty() || nearest.equals(name)
                        ? ""
                        : " The nearest name is " + Labels.code(nearest) + ".");
        Draft finding = findings.report(
                        folders.isEmpty() ? Level.ERROR : levelWithFolders(folders.get(), isSlip), place, message)
                .evidence(use.scope().get(0).origin().span(), "the columns are settled here")
                .evidence(use.column().position(), "the name is written here")
                .advice(advice(names));
        return Optional.of(finding);
    }

    /** Formats with a schema of their own are the ones that are most often kept in such folders. */
    private static Level levelWithFolders(Schema.Field folders, boolean isSlip) {
        boolean isTextFormat = folders.definition().site().node() instanceof Call read
                && !List.of("parquet", "orc").contains(read.name());
        return isSlip || isTextFormat ? Level.WARNING : Level.NOTE;
    }

    private static boolean soundsLikePartition(String name) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        return PARTITION_WORDS.stream().anyMatch(word -> lowerCase.endsWith(word) || lowerCase.startsWith(word + "_"));
    }

    private static String advice(List<String> names) {
        String listed = names.stream().limit(MAX_LISTED).map(Labels::code).collect(Collectors.joining(", "));
        String more = names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "";
        return (names.isEmpty() ? "Give the column a name with `as`" : "Use one of " + listed + more)
                + ", or keep this column in the step that leaves it out.";
    }
}
