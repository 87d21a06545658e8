package dev.firebreak.internal.rules.closures.iterators;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A task returns a lazy iterator over a resource that it has closed. */
public final class ClosedBeforeRead extends BuiltInRule {
    /** Types that are known to refuse their work once they are closed. */
    private static final Set<String> REFUSING = Texts.wordSet(
            "RandomAccessFile FileInputStream FileOutputStream FileReader FileWriter BufferedReader BufferedWriter"
                    + " LineNumberReader InputStreamReader BufferedInputStream GZIPInputStream ZipInputStream ZipFile JarFile"
                    + " Scanner Socket FileChannel KafkaProducer");

    private static final Set<String> JDBC = Set.of("Connection", "Statement", "ResultSet");
    private static final Set<String> JDBC_PARTS =
            Texts.wordSet("createStatement prepareStatement prepareCall executeQuery");
    private static final List<String> WORK = List.of(
            "read",
            "write",
            "seek",
            "execute",
            "prepare",
            "createStatement",
            "next",
            "hasNext",
            "send",
            "lines",
            "getLines",
            "getEntry",
            "getInputStream",
            "getOutputStream");
    private static final Set<String> IN_MEMORY = Texts.wordSet(
            "ByteArrayInputStream ByteArrayOutputStream StringWriter CharArrayWriter fromString fromBytes fromChars");
    private static final Set<String> HARMLESS =
            Texts.wordSet("close toString hashCode equals getClass getName size == != + synchronized");
    private static final Set<String> STATE_TESTS = Texts.wordSet("isClosed isOpen isValid isConnected");

    private record Read(Site site, LazyResults.Step step) {}

    public ClosedBeforeRead() {
        super("closed-before-read", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Set<Node> reported = new HashSet<>();
        for (Task task : model.tasks()) {
            if (!returnsIterator(task.operation())) {
                continue;
            }
            Closings closings = new Closings(task, model.flow());
            for (Closings.Closing closing : closings.all()) {
                LazyResults lazy = new LazyResults(
                        task, model.flow(), model.scalaVersions().of(model.path()));
                lazy.results().stream()
                        .filter(result -> !staysUsable(closing) && !closings.isSkippedBy(closing, result))
                        .flatMap(result -> lazy.stepsOf(result).stream())
                        .flatMap(step -> reads(step, closing, lazy, model.flow()))
                        .min(Comparator.comparing(read -> !fails(read, closing, model.flow())))
                        .filter(read -> reported.add(read.step().site().node()))
                        .ifPresent(read -> report(task, closing, read, model.flow(), findings));
            }
        }
    }

    private static boolean returnsIterator(Operation operation) {
        return !operation.has(SparkTrait.ACTION)
                && (operation.has(SparkTrait.PARTITION) || operation.name().startsWith("flatMap"));
    }

    private static boolean staysUsable(Closings.Closing closing) {
        ClassDecl own = closing.type().decl();
        if (own != null) {
            return own.declared("close").stream()
                    .anyMatch(close -> close instanceof Method method
                            && method.body() != null
                            && method.body().children().isEmpty());
        }
        return IN_MEMORY.contains(closing.type().simpleName())
                || (closing.opened().node() instanceof Call call && IN_MEMORY.contains(call.name()));
    }

    private static Stream<Read> reads(LazyResults.Step step, Closings.Closing closing, LazyResults lazy, Flow flow) {
        List<Site> uses = Stream.concat(Stream.of(step.site()), lazy.deferredBy(step.site()).stream())
                .filter(site -> isCalledOn(site, closing, flow))
                .toList();
        if (uses.stream().anyMatch(use -> STATE_TESTS.contains(name(use)))) {
            return Stream.of();
        }
        return uses.stream().filter(use -> !HARMLESS.contains(name(use))).map(use -> new Read(use, step));
    }

    /** A JDBC statement or result is closed with what it came from. */
    private static boolean isCalledOn(Site site, Closings.Closing closing, Flow flow) {
        if (!(site.node() instanceof Call call)
                || call.receiver() == null
                || flow.symbols().variable(call) != null) {
            return false;
        }
        List<Site> origins = flow.origins().of(site.at(call.receiver()));
        if (origins.size() != 1) {
            return false;
        }
        Site origin = origins.get(0);
        return closing.closes(origin)
                || (JDBC_PARTS.contains(name(origin)) && origin.node() != call && isCalledOn(origin, closing, flow));
    }

    private static String name(Site site) {
        return site.node() instanceof Call call ? call.name() : "";
    }

    private static boolean fails(Read read, Closings.Closing closing, Flow flow) {
        Type type = closing.type();
        boolean refuses = REFUSING.contains(type.simpleName())
                || JDBC.contains(type.family())
                || (type.is("Source") && name(closing.opened()).equals("fromFile"));
        return refuses
                && type.decl() == null
                && read.step().isCertain()
                && WORK.stream().anyMatch(name(read.site())::startsWith)
                && read.site().chain().stream()
                        .takeWhile(call -> call.node() != read.step().site().node())
                        .allMatch(call -> alwaysRuns(call, flow));
    }

    private static boolean alwaysRuns(Site call, Flow flow) {
        return call.frame().runs(requireNonNull(call.node().routine()))
                && Evaluation.outwards(call.node()).stream()
                        .noneMatch(node -> Evaluation.isOptional(node) || Evaluation.isDeferred(node, flow.symbols()))
                && Evaluation.before(call.node()).noneMatch(Jump.class::isInstance);
    }

    private static void report(Task task, Closings.Closing closing, Read read, Flow flow, Drafts findings) {
        String doubt = read.step().isCertain() ? "" : " Up to Scala 2.12, an iterator's `toSeq` is lazy too.";
        findings.report(
                        fails(read, closing, flow) ? Level.ERROR : Level.WARNING,
                        task.inOwnFile(closing.place()).focus(),
                        task.label() + " closes this resource, and returns a lazy iterator that still needs it."
                                + " Spark reads the iterator only after the function has returned." + doubt)
                .path(task, closing.place())
                .evidence(read.site(), "this uses it after it is closed")
                .evidence(read.step().site(), "this does its work only when it is read")
                .evidence(closing.opened(), "it is opened here")
                .advice(
                        task.operation().has(SparkTrait.PARTITION)
                                ? "Close it in a listener given to `TaskContext.get().addTaskCompletionListener`, and not here."
                                        + " If a partition's results fit in memory, you can instead read them into a list before closing."
                                : "Read the results into a list before closing. If they may not fit in memory,"
                                        + " return an iterator that closes the resource after its last record.");
    }
}
