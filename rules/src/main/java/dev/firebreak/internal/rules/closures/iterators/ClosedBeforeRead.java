package dev.firebreak.internal.rules.closures.iterators;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private static final Set<String> PASSING_CLOSE_ON =
            Texts.wordSet("DataInputStream DataOutputStream ObjectInputStream fromInputStream");
    private static final Set<String> HARMLESS =
            Texts.wordSet("close closeQuietly toString hashCode equals getClass getName size == != + synchronized");
    private static final Set<String> STATE_TESTS = Texts.wordSet("isClosed isOpen isValid isConnected");

    private record Read(Site site, LazyResults.Step step, Closings.Closing closing) {}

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
            // A reader and the stream under it are often both closed, and one change mends both.
            Map<Node, List<Read>> byStep = new LinkedHashMap<>();
            for (Read read : lateReads(task, model)) {
                byStep.computeIfAbsent(read.step().site().node(), step -> new ArrayList<>())
                        .add(read);
            }
            byStep.forEach((step, reads) -> {
                if (reported.add(step)) {
                    report(task, reads, model.flow(), findings);
                }
            });
        }
    }

    /** The worst one for each closing. */
    private static List<Read> lateReads(Task task, SparkModel model) {
        Flow flow = model.flow();
        Closings closings = new Closings(task, flow);
        List<Read> found = new ArrayList<>();
        for (Closings.Closing closing : closings.all()) {
            LazyResults lazy = new LazyResults(task, flow, model.scalaVersions().of(model.path()));
            lazy.results().stream()
                    .filter(result -> !staysUsable(closing, flow) && !closings.isSkippedBy(closing, result))
                    .flatMap(result -> closing.closes(result)
                            ? Stream.of(new Read(result, new LazyResults.Step(result, true), closing))
                            : lazy.stepsOf(result).stream().flatMap(step -> reads(step, closing, lazy, flow)))
                    .min(Comparator.comparing(read -> !fails(read, flow)))
                    .ifPresent(found::add);
        }
        return found;
    }

    private static boolean returnsIterator(Operation operation) {
        return !operation.has(SparkTrait.ACTION)
                && (operation.has(SparkTrait.PARTITION) || operation.name().startsWith("flatMap"));
    }

    private static boolean staysUsable(Closings.Closing closing, Flow flow) {
        ClassDecl own = closing.type().decl();
        if (own != null) {
            return own.declared("close").stream()
                    .anyMatch(close -> close instanceof Method method
                            && method.body() != null
                            && method.body().children().isEmpty());
        }
        return IN_MEMORY.contains(closing.type().simpleName()) || isInMemory(closing.opened(), flow);
    }

    private static boolean isInMemory(Site opened, Flow flow) {
        String maker = ResourceUses.makerOf(opened.node());
        return IN_MEMORY.contains(maker)
                || (PASSING_CLOSE_ON.contains(maker)
                        && Calls.written(opened.node()).values().stream()
                                .flatMap(inner -> flow.origins().of(opened.at(inner)).stream())
                                .anyMatch(inner -> IN_MEMORY.contains(ResourceUses.makerOf(inner.node()))));
    }

    private static Stream<Read> reads(LazyResults.Step step, Closings.Closing closing, LazyResults lazy, Flow flow) {
        List<Site> uses = Stream.concat(Stream.of(step.site()), lazy.deferredBy(step.site()).stream())
                .filter(new ResourceUses(closing, flow)::includes)
                .toList();
        if (uses.stream().anyMatch(use -> STATE_TESTS.contains(name(use)))) {
            return Stream.of();
        }
        return uses.stream().filter(use -> !HARMLESS.contains(name(use))).map(use -> new Read(use, step, closing));
    }

    private static String name(Site site) {
        return site.node() instanceof Call call ? call.name() : "";
    }

    private static boolean fails(Read read, Flow flow) {
        Closings.Closing closing = read.closing();
        Type type = closing.type();
        boolean refuses = REFUSING.contains(type.simpleName())
                || JDBC.contains(type.family())
                || (type.is("Source") && name(closing.opened()).equals("fromFile"));
        return refuses
                && type.decl() == null
                && read.step().isCertain()
                && new ResourceUses(closing, flow).isCalledOnIt(read.site())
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

    private static void report(Task task, List<Read> reads, Flow flow, Drafts findings) {
        Read read = reads.stream().filter(each -> fails(each, flow)).findFirst().orElse(reads.get(0));
        Closings.Closing closing = read.closing();
        String doubt = read.step().isCertain() ? "" : " Up to Scala 2.12, an iterator's `toSeq` is lazy too.";
        Draft finding = findings.report(
                        fails(read, flow) ? Level.ERROR : Level.WARNING,
                        task.inOwnFile(closing.place()).focus(),
                        task.label() + " closes this resource, and returns a lazy iterator that still needs it."
                                + " Spark reads the iterator only after the function has returned." + doubt)
                .path(task, closing.place())
                .evidence(task.isInOwnFile(closing.place().node()) ? null : closing.place(), "it is closed here")
                .evidence(read.site(), "this uses it after it is closed")
                .evidence(read.step().site(), "this does its work only when it is read")
                .evidence(closing.opened(), "it is opened here")
                .advice(
                        task.operation().has(SparkTrait.PARTITION)
                                ? "Close it in a listener given to `TaskContext.get().addTaskCompletionListener`, and not here."
                                        + " If a partition's results fit in memory, you can instead read them into a list before closing."
                                : "Read the results into a list before closing. If they may not fit in memory,"
                                        + " return an iterator that closes the resource after its last record.");
        reads.stream()
                .filter(other -> !other.equals(read))
                .forEach(other -> finding.evidence(other.closing().place(), "this closes what it reads too"));
    }
}
