package dev.firebreak.internal.rules.closures.serializing;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Target;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.KnownClasses;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Knows the views, entries and iterators that collections give out and that, unlike themselves, are not Serializable. */
final class Views {
    private static final int MAX_STEPS = 8;
    private static final Set<String> MAP_VIEWS = Texts.wordSet("keySet values entrySet");
    private static final Set<String> LIST_VIEWS = Texts.wordSet("subList iterator listIterator");
    private static final Set<String> MAPS =
            Texts.wordSet("HashMap LinkedHashMap TreeMap Hashtable IdentityHashMap EnumMap");
    /** Their views are Serializable, but not their entries. */
    private static final Set<String> CONCURRENT_MAPS = Set.of("ConcurrentHashMap");

    private static final Set<String> LISTS = Texts.wordSet("ArrayList LinkedList Vector HashSet LinkedHashSet TreeSet");
    private static final Set<String> MAP_MAKERS = Texts.wordSet(
            "Maps.newHashMap Maps.newLinkedHashMap Maps.newTreeMap Collectors.toMap Collectors.groupingBy");
    private static final Set<String> LIST_MAKERS = Texts.wordSet(
            "Arrays.asList Lists.newArrayList Lists.newLinkedList Sets.newHashSet Collectors.toList Collectors.toSet");
    private static final Set<String> FETCHED_MAPS = Texts.wordSet("collectAsMap countByKey countByValue");
    private static final Set<String> SAME_ENTRIES = Texts.wordSet("stream iterator asScala filter sorted toList toSeq");
    private static final Set<String> LAZY_MAPS = Texts.wordSet("mapValues filterKeys");
    private static final Set<String> SCALA_PARTS = Texts.wordSet("keySet keys values");
    private static final Set<String> SAME_KIND =
            Texts.wordSet("mapValues filterKeys map filter filterNot ++ + - updated");

    private final Flow flow;
    private final Symbols symbols;
    private final Supplier<ScalaLibrary> scala;

    Views(Flow flow, Supplier<ScalaLibrary> scala) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.scala = scala;
    }

    /** Whether an origin is a view or an iterator of one of the JDK's collections. */
    boolean isJavaView(Site origin) {
        if (!(origin.node() instanceof Call call) || symbols.signature(call) == null) {
            return false;
        }
        if (MAP_VIEWS.contains(call.name())) {
            return isCalledOn(origin, this::isJavaMap);
        }
        return LIST_VIEWS.contains(call.name()) && isCalledOn(origin, list -> isJavaList(list) || isMapView(list));
    }

    private boolean isMapView(Site origin) {
        return origin.node() instanceof Call call && MAP_VIEWS.contains(call.name()) && isJavaView(origin);
    }

    /** Whether an origin is one of the nodes of a JDK map, as a loop, a callback or an iterator hands them out. */
    boolean isEntry(Site origin) {
        Node node = origin.node();
        if (node instanceof Variable variable && variable.parent() instanceof Loop loop) {
            return areEntries(origin.at(loop.head()), 0);
        }
        if (node instanceof Variable variable && variable.parent() instanceof Lambda lambda) {
            return lambda.parameters().size() == 1
                    && lambda.parent() instanceof Call taker
                    && symbols.hasTrait(taker, MethodTrait.EACH)
                    && taker.receiver() != null
                    && areEntries(origin.at(taker.receiver()), 0);
        }
        return node instanceof Call call
                && call.name().equals("next")
                && call.receiver() != null
                && areEntries(origin.at(call.receiver()), 0);
    }

    private boolean areEntries(Site collection, int steps) {
        return steps < MAX_STEPS
                && all(collection, origin -> {
                    if (!(origin.node() instanceof Call call) || call.receiver() == null) {
                        return false;
                    }
                    return call.name().equals("entrySet")
                            ? isCalledOn(origin, map -> isJavaMap(map) || isNew(map.node(), CONCURRENT_MAPS))
                            : SAME_ENTRIES.contains(call.name()) && areEntries(origin.at(call.receiver()), steps + 1);
                });
    }

    private boolean isJavaMap(Site origin) {
        Node node = origin.node();
        boolean isFetched = node instanceof Call call
                && node.language() == Language.JAVA
                && FETCHED_MAPS.contains(call.name())
                && symbols.hasTrait(call, SparkTrait.ACTION);
        return isFetched || isNew(node, MAPS) || MAP_MAKERS.contains(maker(node));
    }

    private boolean isJavaList(Site origin) {
        return isNew(origin.node(), LISTS) || LIST_MAKERS.contains(maker(origin.node()));
    }

    /** Of one of these classes of {@code java.util}, or of a subclass that leaves the views as they are. */
    private boolean isNew(Node node, Set<String> classes) {
        if (!(node instanceof New)) {
            return false;
        }
        Node namedIn = node;
        for (Type ancestor : symbols.names().ancestry(symbols.typeOf(node))) {
            ClassDecl own = ancestor.decl();
            if (own == null && classes.contains(ancestor.simpleName())) {
                return KnownClasses.qualified(ancestor.name(), namedIn).startsWith("java.util.");
            }
            if (own != null
                    && Stream.concat(MAP_VIEWS.stream(), LIST_VIEWS.stream())
                            .anyMatch(view -> !own.declared(view).isEmpty())) {
                return false;
            }
            namedIn = own != null ? own : namedIn;
        }
        return false;
    }

    /** As {@code Class.method}, for a static helper or a stream's collector that chooses the collection itself. */
    private String maker(Node node) {
        Node made = node instanceof Call call
                        && call.name().equals("collect")
                        && call.args().size() == 1
                ? call.args().get(0)
                : node;
        if (!(made instanceof Call call) || !(symbols.target(call) instanceof Target.Listed listed)) {
            return "";
        }
        boolean mayTakeFactory = made != node && call.args().size() > 2;
        return mayTakeFactory ? "" : listed.receiver().simpleName() + "." + call.name();
    }

    /** The call of Scala 2.12's {@code mapValues} or {@code filterKeys} whose result an origin is, or holds. */
    Optional<Call> lazyMap(Site origin) {
        if (!(origin.node() instanceof Call call)
                || call.receiver() == null
                || call.language() != Language.SCALA
                || symbols.signature(call) == null) {
            return Optional.empty();
        }
        if (LAZY_MAPS.contains(call.name())) {
            boolean isLazy = isScalaMap(call.receiver()) && scala.get() != ScalaLibrary.NEW;
            return isLazy ? Optional.of(call) : Optional.empty();
        }
        boolean converts = call.name().equals("toMap");
        if (!converts && !SCALA_PARTS.contains(call.name())) {
            return Optional.empty();
        }
        // On an immutable map, and only before 2.13, `toMap` returns its receiver.
        return flow.origins().of(origin.at(call.receiver())).stream()
                .filter(map -> map.node() instanceof Call made && LAZY_MAPS.contains(made.name()))
                .filter(map -> !converts || (isImmutable(map, 0) && scala.get() == ScalaLibrary.OLD))
                .flatMap(map -> lazyMap(map).stream())
                .findFirst();
    }

    private boolean isScalaMap(Node map) {
        Type type = symbols.typeOf(map);
        boolean isExplicitView = map instanceof Call call && call.name().equals("view");
        boolean isScalas = !type.name().contains(".")
                || Stream.of("scala.", "collection.", "mutable.", "immutable.").anyMatch(type.name()::startsWith);
        return type.is("Map") && isScalas && !isExplicitView;
    }

    private boolean isImmutable(Site map, int steps) {
        if (!(map.node() instanceof Call call) || steps > MAX_STEPS) {
            return false;
        }
        if (symbols.target(call) instanceof Target.Declared found) {
            Node declaration = found.declaration();
            TypeRef written = ((Declaration) declaration).header().type();
            return written.isWritten()
                    ? isPredefMap(symbols.typeOf(declaration), declaration)
                    : all(map, origin -> origin.node() != call && isImmutable(origin, steps + 1));
        }
        if (symbols.hasTrait(call, MethodTrait.LITERAL)) {
            return isPredefMap(symbols.typeOf(call), call);
        }
        if (SAME_KIND.contains(call.name()) && call.receiver() != null) {
            return isImmutable(map.at(call.receiver()), steps + 1);
        }
        return call.name().equals("toMap") || call.name().equals("groupBy");
    }

    private static boolean isPredefMap(Type type, Node at) {
        boolean mayBeHidden = at.unit().imports().stream()
                .filter(Unit.Import::isWildcard)
                .anyMatch(all -> Stream.of("collection", "mutable", "java.util").anyMatch(all.path()::endsWith));
        return type.name().endsWith("immutable.Map")
                || (type.name().equals("Map") && at.language() == Language.SCALA && !mayBeHidden);
    }

    private boolean isCalledOn(Site call, Predicate<Site> test) {
        Node receiver = ((Call) call.node()).receiver();
        return receiver != null && all(call.at(receiver), test);
    }

    private boolean all(Site value, Predicate<Site> test) {
        List<Site> origins = flow.origins().of(value);
        return !origins.isEmpty() && origins.stream().allMatch(test);
    }
}
