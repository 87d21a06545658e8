package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up library classes, in {@code known-classes.txt}, in {@link LibraryClasses} and in the JDK. */
public final class KnownClasses {
    private static final Map<String, Set<ClassTrait>> TRAITS = new HashMap<>();
    private static final Map<String, String> FACTORIES = new HashMap<>();

    static {
        for (String line :
                Texts.resource(KnownClasses.class, "known-classes.txt").lines().toList()) {
            List<String> words = line.startsWith("#") ? List.of() : Texts.words(line);
            for (String word : words.stream().skip(1).toList()) {
                if (word.contains(".")) {
                    FACTORIES.put(word, words.get(0));
                } else {
                    TRAITS.computeIfAbsent(words.get(0), key -> new HashSet<>())
                            .add(ClassTrait.valueOf(word.toUpperCase(Locale.ROOT)));
                }
            }
        }
    }

    private KnownClasses() {}

    public static boolean has(String className, ClassTrait trait) {
        return TRAITS.getOrDefault(className, Set.of()).contains(trait);
    }

    /** The full name of a known class, as a file would mean it; else the name as it is. */
    public static String qualified(String name, Node at) {
        return meanings(name, at)
                .filter(full -> TRAITS.containsKey(full) || inJdk(full) != null || LibraryClasses.lists(full))
                .findFirst()
                .orElse(name);
    }

    private static Stream<String> meanings(String name, Node at) {
        if (name.isEmpty() || !Character.isUpperCase(name.charAt(0))) {
            return Stream.of(name);
        }
        Stream<String> imported =
                at.unit().imports().stream().filter(Unit.Import::isWildcard).map(Unit.Import::path);
        return Stream.concat(
                        imported,
                        at.language() == Language.SCALA ? Stream.of("scala", "java.lang") : Stream.of("java.lang"))
                .map(path -> path + "." + name);
    }

    /** The library class that a {@code new} or a factory method makes; else empty. */
    public static String madeBy(Node node, Symbols symbols) {
        if (node instanceof New made) {
            return made.delegates() || symbols.constructed(made) != null
                    ? ""
                    : qualified(symbols.typeOf(made).name(), made);
        }
        if (!(node instanceof Call call)
                || !(call.receiver() instanceof Call owner)
                || symbols.variable(owner) != null) {
            return "";
        }
        Type type = symbols.typeOf(owner);
        if (type.decl() != null) {
            return "";
        }
        return meanings(type.isStatic() ? type.name() : path(owner), call)
                .map(name -> FACTORIES.get(name + "." + call.name()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    public static String path(Call name) {
        return name.receiver() instanceof Call outer && name.style() == Call.Style.NAME
                ? path(outer) + "." + name.name()
                : name.name();
    }

    /** Loads, and never initializes, one of the JDK's own classes. */
    public static @Nullable Class<?> inJdk(String name) {
        if (!name.startsWith("java.") && !name.startsWith("javax.")) {
            return null;
        }
        try {
            return Class.forName(name, false, ClassLoader.getPlatformClassLoader());
        } catch (ClassNotFoundException | LinkageError absent) {
            return null;
        }
    }
}
