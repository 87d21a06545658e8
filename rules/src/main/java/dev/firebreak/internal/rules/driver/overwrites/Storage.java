package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.driver.WriterCalls;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a file and its jobs' settings show of how tables are stored and overwritten. */
final class Storage {
    private static final Set<String> FILE_FORMATS = Set.of("parquet", "orc", "json", "csv", "text", "avro", "xml");
    private static final String PARTITION_MODE = "spark.sql.sources.partitionOverwriteMode";
    private static final String DEFAULT_FORMAT = "spark.sql.sources.default";
    private static final String CATALOGUE = "spark.sql.catalog.spark_catalog";
    private static final String ICEBERG_CATALOGUE = "SparkSessionCatalog";

    /** @param format with a hole where the code does not name it */
    record Layout(String format, boolean isPartitioned) {}

    private final SparkModel model;
    private final TargetNames names;

    Storage(SparkModel model) {
        this.model = model;
        this.names = new TargetNames(model.flow());
    }

    static boolean isFileFormat(String format) {
        return FILE_FORMATS.contains(format);
    }

    static boolean isInFileFormat(Access access) {
        return access.format().filter(Storage::isFileFormat).isPresent();
    }

    boolean hasDefaultFormat(WriterCalls writer) {
        return !writer.has("format") && settings(DEFAULT_FORMAT).findAny().isEmpty() && !mentions(DEFAULT_FORMAT);
    }

    /** By an option of the write, or by a setting. */
    boolean mayBeDynamic(Access write) {
        Site mode = write.options().get("partitionoverwritemode");
        return !write.hasAllOptions() || (mode == null ? mayBeDynamic() : !isStatic(mode));
    }

    boolean mayBeDynamic() {
        return settings(PARTITION_MODE).anyMatch(value -> !value.equalsIgnoreCase("static"))
                || model.unit().hasName("PARTITION_OVERWRITE_MODE")
                || literals(PARTITION_MODE).anyMatch(key -> !setsStatic(key));
    }

    private boolean setsStatic(Node key) {
        return key.parent() instanceof Call setter
                && setter.args().size() == 2
                && isStatic(Site.anywhere(setter.args().get(1)));
    }

    private boolean isStatic(Site mode) {
        return model.flow()
                .constants()
                .text(mode)
                .filter("static"::equalsIgnoreCase)
                .isPresent();
    }

    /** Hive's own tables replace only the partitions that are written. */
    boolean mayUseHive() {
        return model.unit().hasName("enableHiveSupport")
                || model.unit().hasName("HiveContext")
                || mentions("hive.exec.dynamic.partition");
    }

    private Stream<String> settings(String key) {
        return model.launches().stream()
                .filter(launch -> launch.get(key).isPresent())
                .map(launch -> launch.text(key));
    }

    private boolean mentions(String key) {
        return literals(key).findAny().isPresent();
    }

    private Stream<Node> literals(String key) {
        return model.unit().descendants().stream()
                .filter(node -> node instanceof Literal literal
                        && literal.value() instanceof String text
                        && text.contains(key));
    }

    /** Empty unless the file creates the table, and always in one way. */
    Optional<Layout> ofTable(TargetNames.Name table, Site user) {
        // Iceberg's catalogue makes tables of its own, whatever format they name.
        if (mentions(ICEBERG_CATALOGUE) || settings(CATALOGUE).anyMatch(type -> type.endsWith(ICEBERG_CATALOGUE))) {
            return Optional.empty();
        }
        List<Layout> found = model.operations().stream()
                .map(step -> new Operation(user.at(step.call()), step.signature()))
                .flatMap(step -> createdBy(step, table))
                .distinct()
                .toList();
        return found.size() == 1
                ? Optional.of(found.get(0)).filter(layout -> !layout.format().contains(Constants.HOLE))
                : Optional.empty();
    }

    private Stream<Layout> createdBy(Operation step, TargetNames.Name table) {
        if (step.is("saveAsTable")
                && !step.args().isEmpty()
                && names.of(step.args().get(0)).isTable(table)) {
            String format = new Access(step, model.flow()).format().orElse(Constants.HOLE);
            boolean isPartitioned = WriterCalls.before(step, model)
                    .map(writer -> writer.has("partitionBy"))
                    .orElse(true);
            return Stream.of(new Layout(format, isPartitioned));
        }
        return (step.effect() == Effect.SQL ? model.plans().of(step).inputs() : List.<Relation>of())
                .stream()
                        .flatMap(part -> part instanceof Relation.Definition made
                                        && names.of(made.table()).isTable(table)
                                ? Stream.of(new Layout(made.format(), made.isPartitioned()))
                                : Stream.of());
    }
}
