package dev.firebreak.internal.rules.closures.resources;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Arm;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.ClassTrait;
import dev.firebreak.internal.spark.tasks.KnownClasses;
import dev.firebreak.internal.spark.tasks.Task;
import dev.firebreak.internal.spark.tasks.Writes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the costly objects that a task makes again for each record. */
final class Resources {
    /**
     * @param isSlight whether it costs little beside the rest of the record's work
     */
    record Creation(Site site, String type, ClassTrait kind, boolean isSlight) {
        /** Whether several tasks of one executor may use one such object at the same time. */
        public boolean isThreadSafe() {
            return THREAD_SAFE.contains(type);
        }
    }

    /** A builder stands here for what it builds. */
    private static final Set<String> THREAD_SAFE = Texts.wordSet(
            "Pattern ObjectMapper JsonMapper XmlMapper Gson GsonBuilder JAXBContext HttpClient CloseableHttpClient OkHttpClient"
                    + " KafkaProducer JedisPool JedisCluster MongoClient Cluster CqlSession HikariDataSource RestHighLevelClient"
                    + " AmazonS3Client S3Client DynamoDbClient");

    private static final List<ClassTrait> KINDS = List.of(ClassTrait.CONNECTION, ClassTrait.CLIENT, ClassTrait.PARSER);

    private static final Set<String> REQUESTS =
            Texts.wordSet("actionGet performRequest executeQuery executeUpdate getResponseCode openStream");
    private static final int LONG_REGEX = 40;

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final Writes writes;

    Resources(Flow flow, Operations operations, Writes writes) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
        this.writes = writes;
    }

    List<Creation> madeForEachRecord(Task task) {
        List<Creation> found = new ArrayList<>();
        for (Site site : task.certainCode()) {
            String type = KnownClasses.madeBy(site.node(), symbols);
            ClassTrait kind = KINDS.stream()
                    .filter(trait -> KnownClasses.has(type, trait))
                    .findFirst()
                    .orElse(null);
            // A pattern or an address that the record gives cannot be prepared beforehand.
            if (kind != null
                    && repeats(task, site)
                    && !task.mayPassBy(site)
                    && task.callsTo(site).stream().noneMatch(this::isKept)
                    && Calls.written(site.node()).values().stream()
                            .noneMatch(arg -> task.dependsOnRecord(site.at(arg)))) {
                String name = type.substring(type.lastIndexOf('.') + 1);
                boolean isSlight = name.equals("Pattern") ? isSlightRegex(task, site) : isBareBuilder(name, site);
                found.add(new Creation(site, name, kind, isSlight));
            }
        }
        return found;
    }

    /** It only holds settings. The cost comes with what it creates. */
    private static boolean isBareBuilder(String type, Site made) {
        return type.equals("GsonBuilder")
                && made.chain().stream()
                        .limit(2)
                        .flatMap(step -> requireNonNull(step.node().routine()).descendants().stream())
                        .noneMatch(node -> node instanceof Call call
                                && call.name().equals("create")
                                && call.args().isEmpty());
    }

    private boolean isSlightRegex(Task task, Site compile) {
        long helpers = task.callsTo(compile).stream()
                .map(Site::frame)
                .filter(frame ->
                        frame.routine() instanceof Method && !task.frames().contains(frame))
                .count();
        if (helpers == 0) {
            return false;
        }
        boolean isLong = Calls.written(compile.node()).values().stream()
                .flatMap(arg -> flow.constants().text(compile.at(arg)).stream())
                .anyMatch(text -> text.replace(Constants.HOLE, "").length() >= LONG_REGEX);
        boolean isDeep = helpers > 1 || !task.isInOwnFile(compile.node());
        return (isDeep && !isLong)
                || waitsForRequest(requireNonNull(compile.frame().routine()));
    }

    private static boolean waitsForRequest(Node helper) {
        return helper.descendants().stream()
                .anyMatch(node -> node instanceof Call call && REQUESTS.contains(call.name()));
    }

    private boolean repeats(Task task, Site site) {
        Operation operation = task.operation();
        if (operation.has(SparkTrait.WRITER)) {
            return task.callsTo(site).stream()
                    .anyMatch(step -> step.frame().routine() instanceof Method method
                            && method.name().equals("process"));
        }
        if (!operation.has(SparkTrait.PARTITION)) {
            return operation.has(SparkTrait.UDF) || !isUnitOfWork(operation.input());
        }
        return task.callsTo(site).stream()
                .flatMap(step -> flow.loops().around(step, operation.call()).stream())
                .anyMatch(loop -> isOverRecords(loop, task));
    }

    /** A whole file, a whole partition, or a number that only says which share of the work to do. */
    private boolean isUnitOfWork(Site data) {
        Operation made = operations.producer(data);
        return made != null
                && (made.is("wholeTextFiles", "binaryFiles", "glom")
                        || (made.effect() == Effect.LOCAL
                                && !made.args().isEmpty()
                                && symbols.typeOf(made.call().args().get(0))
                                        .simpleName()
                                        .equals("Range")));
    }

    private boolean isOverRecords(Loops.Repetition loop, Task task) {
        Site over = loop.over();
        if (over == null
                && loop.site().node() instanceof Loop written
                && written.head() instanceof Call test
                && test.receiver() != null
                && test.name().equals("hasNext")) {
            over = loop.site().at(test.receiver());
        }
        return over != null
                && !symbols.libraryTypeOf(over.node()).arg(0).isCollection()
                && flow.contents().of(over).stream()
                        .anyMatch(supply -> supply.site().node() instanceof Variable
                                && task.frames().contains(supply.site().frame()));
    }

    /** Made on first use and stored, or made only to report or mend a failure. */
    private boolean isKept(Site step) {
        for (Node child = step.node(); child.parent() != null && !(child instanceof Method); child = child.parent()) {
            Node parent = child.parent();
            boolean isOnDemand = parent instanceof Call call
                    && child != call.receiver()
                    && List.of("withInitial", "memoize", "computeIfAbsent", "getOrElseUpdate")
                            .contains(call.name());
            boolean isLazy = parent instanceof Variable variable && variable.is(Modifier.LAZY);
            boolean isOnFailure = endsInThrow(parent) || (parent instanceof Try attempt && child != attempt.body());
            if (isOnDemand || isLazy || isOnFailure) {
                return true;
            }
        }
        return Arm.around(step.node(), Method.class::isInstance)
                        .flatMap(arm -> arm.code().descendants().stream())
                        .anyMatch(node -> stores(step.at(node)))
                || writes.runsOnce(step.node());
    }

    private static boolean endsInThrow(Node code) {
        if (code instanceof Block block && !(block.parent() instanceof Routine)) {
            return !block.children().isEmpty()
                    && endsInThrow(block.children().get(block.children().size() - 1));
        }
        return code instanceof Jump jump && jump.kind() == Jump.Kind.THROW;
    }

    private boolean stores(Site site) {
        Mutation mutation = Mutation.at(site, symbols);
        Variable variable =
                mutation == null ? null : symbols.variable(mutation.target().node());
        return variable != null
                && (variable.isField()
                        || !variable.isWithin(requireNonNull(site.node().routine())));
    }
}
