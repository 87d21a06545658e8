package dev.firebreak.internal.code.symbols;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Framework;
import dev.firebreak.internal.code.tree.TypeRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of library types without their jars, read from tables. */
public final class Library {
    /** Holds the methods that tell their receiver's kind where its type is unknown. */
    public static final String UNKNOWN_RECEIVER = "?";

    /** The section for factories of libraries that no table describes. */
    static final String UNKNOWN_FACTORY = "??";

    /** @param keyed whether its two type arguments are the halves of its element */
    public record Member(String family, boolean keyed) {}

    private final Map<String, Member> types = new HashMap<>();
    private final Map<String, Map<String, Signature>> methods = new HashMap<>();
    private final Map<String, String> parents = new HashMap<>();
    private final Set<String> simpleNames = new HashSet<>();

    private final Framework framework;
    private final Vocabulary vocabulary;

    public Library(Framework framework, Vocabulary vocabulary, String... tables) {
        this.framework = framework;
        this.vocabulary = vocabulary;
        for (String table : tables) {
            read(table);
        }
        types.keySet().forEach(name -> simpleNames.add(name.substring(name.lastIndexOf('.') + 1)));
    }

    public Framework framework() {
        return framework;
    }

    /** The table of the JDK, Scala's library and the like. */
    public static String standardTable() {
        return Texts.resource(Library.class, "standard-library.txt");
    }

    /** By qualified name; failing that by simple name, where the table gives no package. */
    public @Nullable Member type(String name) {
        Member exact = types.get(name);
        return exact != null ? exact : types.get(name.substring(name.lastIndexOf('.') + 1));
    }

    boolean hasTypeCalled(String simpleName) {
        return simpleNames.contains(simpleName);
    }

    public boolean namesExactly(String name) {
        return types.containsKey(name);
    }

    /** The static methods of a family are in the section of its name with a {@code $} added. */
    public @Nullable Signature method(String family, String name) {
        for (String section = family; section != null; section = parents.get(section)) {
            Signature found = methods(section).get(name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The section's own rows. */
    public Map<String, Signature> methods(String family) {
        return methods.getOrDefault(family, Map.of());
    }

    public Set<String> families() {
        return methods.keySet();
    }

    public List<String> typesOf(String family) {
        return types.keySet().stream()
                .filter(name -> requireNonNull(types.get(name)).family().equals(family))
                .sorted()
                .toList();
    }

    private void read(String table) {
        String family = "";
        for (String line : table.replace("\n    ", " ").lines().toList()) {
            if (line.startsWith("[")) {
                family = section(line);
            } else if (!line.isBlank() && !line.startsWith("#")) {
                row(family, line);
            }
        }
    }

    private String section(String line) {
        int close = line.indexOf(']');
        List<String> names = Texts.words(line.substring(1, close));
        String family = names.get(0);
        if (names.size() > 1) {
            parents.put(family, names.get(2));
        }
        String packageName = "";
        for (String word : Texts.words(line.substring(close + 1))) {
            if (word.endsWith(".")) {
                packageName = word;
            } else {
                types.put(packageName + word.replace("*", ""), new Member(family, word.endsWith("*")));
            }
        }
        return family;
    }

    private void row(String family, String line) {
        int arrow = line.indexOf(" => ");
        List<String> rest = Texts.words(line.substring(arrow + 4));
        List<Signature.FunctionSlot> functions = new ArrayList<>(0);
        Set<Trait> traits = new HashSet<>();
        for (String word : rest.subList(1, rest.size())) {
            int open = word.indexOf('(');
            if (open < 0) {
                traits.add(vocabulary.read(word, line));
            } else {
                int position = word.startsWith("*") ? Signature.ANYWHERE : Integer.parseInt(word.substring(0, open));
                functions.add(
                        new Signature.FunctionSlot(position, templates(word.substring(open + 1, word.length() - 1))));
            }
        }
        TypeRef returns = templates(rest.get(0)).get(0);
        for (String name : Texts.words(line.substring(0, arrow))) {
            Signature earlier = methods.computeIfAbsent(family, key -> new HashMap<>())
                    .put(name, new Signature(family, name, returns, functions, traits));
            if (earlier != null) {
                throw new IllegalStateException(family + "." + name + " is in the table twice");
            }
        }
    }

    private static List<TypeRef> templates(String text) {
        List<TypeRef> found = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length() && !text.isEmpty(); i++) {
            char c = i < text.length() ? text.charAt(i) : ',';
            depth += c == '<' ? 1 : c == '>' ? -1 : 0;
            if (c == ',' && depth == 0) {
                String one = text.substring(start, i);
                int open = one.indexOf('<');
                found.add(
                        open < 0
                                ? TypeRef.of(one)
                                : new TypeRef(
                                        one.substring(0, open), templates(one.substring(open + 1, one.length() - 1))));
                start = i + 1;
            }
        }
        return found;
    }
}
