package dev.firebreak.internal.model;

import static java.util.stream.Collectors.joining;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.Reach;
import dev.firebreak.internal.code.symbols.Binaries;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.jobs.Jobs;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.lineage.Layouts;
import dev.firebreak.internal.spark.lineage.Sizes;
import dev.firebreak.internal.spark.lineage.StatedSizes;
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.schemas.Schema;
import dev.firebreak.internal.spark.schemas.Schemas;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Captures;
import dev.firebreak.internal.spark.tasks.Task;
import dev.firebreak.internal.spark.tasks.Tasks;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What the model infers in one file, written as an assertion would write it. */
final class Answers {
    private static final String UNKNOWN = "unknown";
    private static final String NONE = "none";
    private static final Binaries JDK = new Binaries(List.of());

    /** The model gives the Java and the Scala class of one kind the same family. */
    private static final Map<String, String> FAMILY_NAMES = Map.of(
            SparkApi.RDD,
            "RDD",
            SparkApi.DATASET,
            "Dataset",
            SparkApi.COLUMN,
            "Column",
            SparkApi.SESSION,
            "SparkSession",
            SparkApi.CONTEXT,
            "SparkContext",
            SparkApi.BROADCAST,
            "Broadcast",
            "Seq",
            "Seq",
            "Map",
            "Map",
            "Number",
            "Number",
            "Tuple",
            "Tuple");

    private final Unit unit;
    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final Sizes sizes;
    private final Layouts layouts;
    private final Streams streams;
    private final Tasks tasks;
    private final Jobs jobs;

    Answers(Project project, Unit unit) {
        this.unit = unit;
        this.flow = new Flow(new Symbols(new Reach(project, unit), SparkApi.library(), JDK));
        this.operations = new Operations(flow);
        this.plans = new Plans(flow, operations);
        this.sizes = new Sizes(flow, operations, plans, StatedSizes.NONE);
        this.layouts = new Layouts(flow, operations);
        this.streams = new Streams(flow, operations, plans);
        this.tasks = new Tasks(flow, operations);
        this.jobs = new Jobs(flow, operations);
    }

    String type(Site subject) {
        return written(flow.symbols().typeOf(subject.node()));
    }

    private static String written(Type type) {
        if (!type.isKnown()) {
            return "?";
        }
        String name = FAMILY_NAMES.getOrDefault(type.family(), type.simpleName());
        if (type.args().isEmpty() || type.is(SparkApi.DATASET)) {
            return name;
        }
        return name + type.args().stream().map(Answers::written).collect(joining(", ", "[", "]"));
    }

    String origin(Site subject) {
        return listed(flow.origins().of(subject).stream().map(origin -> nameOf(origin.node())));
    }

    private String nameOf(Node origin) {
        if (origin instanceof New) {
            return "new " + flow.symbols().typeOf(origin).simpleName();
        }
        return origin instanceof Lambda ? "lambda" : origin.focus().text();
    }

    String value(Site subject) {
        return flow.constants().value(subject).map(Answers::literal).orElse(UNKNOWN);
    }

    private static String literal(Object value) {
        if (value instanceof Number number && number.doubleValue() == number.longValue()) {
            return Long.toString(number.longValue());
        }
        return value instanceof String text ? '"' + text.replace(Constants.HOLE, "?") + '"' : value.toString();
    }

    String columns(Site subject) {
        Schema schema = new Schemas(flow, plans).of(plans.held(subject));
        String names = schema.fields().stream()
                .map(field -> field.kind() == Schema.Kind.WRITTEN ? field.name() : "<" + word(field.kind()) + ">")
                .collect(joining(", "));
        return switch (schema.extent()) {
            case EXACT -> names;
            case COMPLETE -> "at most " + names;
            case PARTIAL -> UNKNOWN;
        };
    }

    String rows(Site subject) {
        return word(sizes.of(subject).size());
    }

    String purpose(Site subject) {
        return word(sizes.purposes().of(subject));
    }

    String partitioner(Site subject) {
        Layout layout = layouts.of(subject);
        if (layout.partitioner() != null) {
            return layout.partitioner().name();
        }
        return layout.hasNone() ? NONE : UNKNOWN;
    }

    String partitions(Site subject) {
        Layout.Count count = layouts.of(subject).counted();
        if (count == null) {
            return UNKNOWN;
        }
        return (count.isMinimum() ? "at least " : "") + count.partitions();
    }

    String stream(Site subject) {
        if (streams.source(subject).isPresent()) {
            return "always";
        }
        return streams.mayBeStream(subject) ? "sometimes" : "not seen";
    }

    String watermark(Site subject) {
        Streams.Watermarks found = streams.watermarks(subject);
        if (found.steps().isEmpty() && !found.isComplete()) {
            return UNKNOWN;
        }
        return listed(found.steps().stream().map(step -> streams.name(step).orElse("?")));
    }

    String runs(Site subject) {
        List<Site> entries = unit.descendants().stream()
                .flatMap(node ->
                        node instanceof Method method && method.header().name().equals("run")
                                ? Stream.ofNullable(method.body())
                                : Stream.empty())
                .map(Site::anywhere)
                .toList();
        Stream<String> driver = tasks.driverCode(entries).stream()
                .filter(site -> site.node() == subject.node())
                .map(site -> "driver");
        Stream<String> executor = tasks.in(unit).stream()
                .flatMap(task -> task.certainCode().stream())
                .filter(site -> site.node() == subject.node())
                .map(site -> "executor");
        return listed(Stream.concat(driver, executor).distinct());
    }

    String captures(Site subject) {
        Operation step = operations.at(subject);
        List<Task> shipped = step == null ? List.of() : tasks.of(step);
        if (shipped.isEmpty()) {
            return "no task";
        }
        return listed(shipped.stream()
                .flatMap(task -> Captures.of(task, flow).stream())
                .filter(capture -> !capture.isProvisional())
                .flatMap(Answers::nameOf)
                .distinct());
    }

    private static Stream<String> nameOf(Capture capture) {
        if (capture.kind() == Capture.Kind.ENCLOSING) {
            return Stream.of("this");
        }
        return Stream.ofNullable(capture.variable())
                .map(variable -> variable.header().name());
    }

    String feeds(Site subject) {
        Jobs.Downstream downstream = jobs.from(subject);
        String seen =
                listed(downstream.jobs().stream().map(job -> job.action().name() + (job.peeks() ? " (peek)" : "")));
        if (downstream.isComplete()) {
            return seen;
        }
        return downstream.jobs().isEmpty() ? UNKNOWN : seen + " and more";
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String listed(Stream<String> names) {
        String all = names.sorted().collect(joining(", "));
        return all.isEmpty() ? NONE : all;
    }
}
