package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.schemas.Schema.Extent;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that Spark's encoders give to a class. */
final class ClassColumns {
    private static final Set<String> WITHOUT_GETTERS = Texts.wordSet("Object Serializable Cloneable Comparable");

    private final Flow flow;

    ClassColumns(Flow flow) {
        this.flow = flow;
    }

    /** A case class, a tuple or a single value. */
    Schema ofEncoded(Type type, Position at) {
        ClassDecl declared = type.decl();
        if (declared != null && declared.is(Modifier.DATA) && declared.language() == Language.SCALA) {
            List<Variable> parameters = declared.parameters();
            boolean isPlain = !parameters.isEmpty()
                    && parameters.stream().noneMatch(parameter -> parameter.is(Modifier.IN_LATER_LIST))
                    && declared.shape().supertypes().stream()
                            .noneMatch(parent -> parent.simpleName().equals("AnyVal"));
            return isPlain
                    ? Schema.of(parameters.stream().map(Variable::name).toList(), Extent.EXACT, at)
                    : Schema.unknown(at);
        }
        if (type.is("Tuple") && type.simpleName().equals("Tuple" + type.args().size())) {
            return ofTuple(type.args().size(), at);
        }
        return type.isScalar() ? Schema.of(List.of("value"), Extent.EXACT, at) : Schema.unknown(at);
    }

    static Schema ofTuple(int size, Position at) {
        return Schema.of(IntStream.rangeClosed(1, size).mapToObj(i -> "_" + i).toList(), Extent.EXACT, at);
    }

    /** Its properties, in the order of their names. One with no setter counts only in some releases. */
    Schema ofBean(Type type, Position at) {
        Set<String> getters = new TreeSet<>();
        Set<String> setters = new HashSet<>();
        for (Type ancestor : flow.symbols().names().ancestry(type)) {
            ClassDecl declared = ancestor.decl();
            if (declared == null ? !WITHOUT_GETTERS.contains(ancestor.simpleName()) : !showsAllMethods(declared)) {
                return Schema.unknown(at);
            }
            for (Node member : declared == null ? List.<Node>of() : declared.children()) {
                if (member instanceof Method method && !method.is(Modifier.STATIC) && !method.is(Modifier.PRIVATE)) {
                    property(method, 0, "get", "is").ifPresent(getters::add);
                    property(method, 1, "set").ifPresent(setters::add);
                }
            }
        }
        return getters.isEmpty()
                ? Schema.unknown(at)
                : Schema.of(List.copyOf(getters), setters.containsAll(getters) ? Extent.EXACT : Extent.COMPLETE, at);
    }

    /** A parent that cannot be found is missing from the ancestry. */
    private boolean showsAllMethods(ClassDecl declared) {
        return declared.language() == Language.JAVA
                && !declared.is(Modifier.DATA)
                && declared.shape().supertypes().stream()
                        .allMatch(parent -> WITHOUT_GETTERS.contains(parent.simpleName())
                                || flow.symbols()
                                                .names()
                                                .resolve(parent, declared)
                                                .decl()
                                        != null);
    }

    private static Optional<String> property(Method method, int parameters, String... prefixes) {
        return Stream.of(prefixes)
                .filter(prefix -> method.parameters().size() == parameters
                        && method.name().startsWith(prefix)
                        && method.name().length() > prefix.length())
                .map(prefix -> decapitalized(method.name().substring(prefix.length())))
                .findFirst();
    }

    /** As for JavaBeans, {@code URL} stays as it is. */
    private static String decapitalized(String name) {
        return name.length() > 1 && Character.isUpperCase(name.charAt(1))
                ? name
                : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
